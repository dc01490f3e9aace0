import type { Grid } from '../../grid/grid.js';
import { isMonotone } from '../../grid/monotone.js';
import { connectedParts, meshedParts } from '../../grid/partitions.js';
import type { Variables } from '../variables.js';
import { balancesOf, type Balance } from './balance.js';
import { Conduit } from './conduit.js';
import { Deciding } from './deciding.js';
import type { BoxLaw } from './law.js';
import { Switching } from './switching.js';

/** A grid's laws. */
export class Laws {
  /** By arc; undefined for a pipe so extreme that nothing is concluded from it. */
  readonly arcs: (Conduit | Switching | undefined)[];
  readonly groups: Deciding[];
  /** In the order of their first revision: flows are best known before pressures are derived from them. */
  readonly all: BoxLaw[];

  constructor(grid: Grid, variables: Variables) {
    this.arcs = grid.arcs.map((arc, at) => {
      if (arc.kind === 'switch')
        return new Switching(grid.gas, arc, variables.flow(at), variables.modes[at]!);
      const highest = Math.max(grid.nodes[arc.from].pressure.upper, grid.nodes[arc.to].pressure.upper);
      return isMonotone(grid.gas, arc, highest) ? new Conduit(grid.gas, arc, variables.flow(at)) : undefined;
    });
    this.groups = variables.decisions.map((choice) => new Deciding(grid, variables, choice));
    const eachNode = grid.nodes.map((_, node) => node);
    this.all = [
      ...this.groups,
      ...flowCuts(grid),
      ...balancesOf(grid, eachNode),
      ...this.arcs.filter((law) => law !== undefined),
    ];
  }
}

/** Balances of whole meshes and zones, in which the flows around their cycles cancel. */
function flowCuts(grid: Grid): Balance[] {
  const { arcs } = grid;
  const carries = (arc: number): boolean => arcs[arc].flow.lower < 0 || arcs[arc].flow.upper > 0;
  const isTwoWay = (arc: number): boolean => arcs[arc].flow.lower < 0 && arcs[arc].flow.upper > 0;
  const isPassive = (at: number): boolean => {
    const arc = arcs[at];
    return arc.kind !== 'switch' || arc.modes.every(({ state }) => state === 'open');
  };
  const partitions = [
    connectedParts(grid, carries),
    meshedParts(grid, carries),
    connectedParts(grid, (arc) => isPassive(arc) || isTwoWay(arc)),
    connectedParts(grid, isPassive),
    meshedParts(grid, isPassive),
  ];
  const cuts = new Map<string, Balance>();
  for (const cut of partitions.flatMap((labels) => balancesOf(grid, labels, 2))) {
    cuts.set(`${cut.nodes[0]} ${cut.nodes.length} ${cut.variables.join()}`, cut);
  }
  return [...cuts.values()];
}
