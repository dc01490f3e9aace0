// A cut is modelled as a relief arc that takes gas from an entry, or brings it to an exit, at a price.

import { copyGrid, type Grid, type GridArc, type GridPoint } from '../../grid/grid.js';
import { lawless } from '../../grid/modes.js';
import { movedTo } from '../../grid/restrict.js';
import type { ModelContext } from '../../model/context.js';
import { clamp, hull, range, ZERO } from '../../network/range.js';
import type { SupplyCut } from './cuts.js';

/** No XML file can hold this character, so ids that begin with it are free. */
const RESERVED = '\0';
/** The price of one `flowScale` of the firmest relief. It is below that of a law, which must hold first. */
const RELIEF_COST = 0.5;
/** The smallest flow costs this share more than the largest, so that of equal cuts one at few nodes is the least. */
const SMALL_NODE_PREMIUM = 0.004;

/** A grid in which some supplies may be cut. */
export class Relief {
  private readonly prices: Map<string, number>;

  constructor(
    private readonly given: Grid,
    private readonly cuts: readonly SupplyCut[],
  ) {
    const firmest = cuts.reduce((most, { weight }) => Math.max(most, weight), 1);
    const largestFirst = cuts.toSorted((a, b) => Math.abs(b.nominated) - Math.abs(a.nominated));
    this.prices = new Map(
      largestFirst.map(({ node, weight }, rank) => [
        RESERVED + given.nodes[node].id,
        (RELIEF_COST * weight * (1 + SMALL_NODE_PREMIUM * Math.sqrt(rank / cuts.length))) / firmest,
      ]),
    );
  }

  readonly objective = ({ grid, builder, flows, flowScale }: ModelContext): void => {
    grid.arcs.forEach(({ id }, arc) => builder.addCost(flows[arc], (this.prices.get(id) ?? 0) / flowScale));
  };

  /** With at most `budget` cut from the entries, and from the exits, each flow counted by its weight. */
  gridWithin(budget: number): Grid {
    const { given, cuts } = this;
    const nodes = [...given.nodes];
    const drain = nodes.push({ id: `${RESERVED}drain`, pressure: range(1), supply: range(-budget, 0) }) - 1;
    const spring = nodes.push({ id: `${RESERVED}spring`, pressure: range(1), supply: range(0, budget) }) - 1;
    const arcs = cuts.map(({ node, nominated, weight }): GridArc => {
      const id = RESERVED + given.nodes[node].id;
      const flow = range(0, Math.min(Math.abs(nominated), budget / weight));
      const [from, to] = nominated > 0 ? [node, drain] : [spring, node];
      return lawless(id, from, to, flow);
    });
    return copyGrid(given, { nodes, arcs: [...given.arcs, ...arcs] });
  }

  /** From a point of the given grid with these supplies free. */
  pointFor(free: GridPoint): GridPoint {
    const { given, cuts } = this;
    const relieved = this.gridWithin(Infinity);
    const point = movedTo(relieved, free, given);
    cuts.forEach(({ node, nominated }, at) => {
      point.flow[given.arcs.length + at] = Math.max(
        Math.sign(nominated) * (nominated - free.supply[node]),
        0,
      );
    });
    return point;
  }

  cutsAt({ flow }: GridPoint): SupplyCut[] {
    const first = this.given.arcs.length;
    return this.cuts.map((cut, at) => ({
      ...cut,
      size: clamp(flow[first + at], range(0, Math.abs(cut.nominated))),
    }));
  }
}

/** The grid in which these supplies may be cut as far as one likes. */
export function withFreeSupplies(grid: Grid, cuts: readonly SupplyCut[]): Grid {
  const nodes = [...grid.nodes];
  for (const { node } of cuts) {
    const { id, pressure, supply } = nodes[node];
    nodes[node] = { id, pressure, supply: hull([supply, ZERO]) };
  }
  return copyGrid(grid, { nodes });
}
