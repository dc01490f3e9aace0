// What holds in every step of a period, whatever is stored: the ranges of the flows and of the line pack. A pipe of
// several cells is one arc with their mean flow, and then each of its ends holds half of what is inside.

import { buildGrid } from '../../grid/build-grid.js';
import { copyGrid, type Grid, type GridArc } from '../../grid/grid.js';
import { lawless } from '../../grid/modes.js';
import { isMonotone } from '../../grid/monotone.js';
import { cellCount, cellsOf, volumeOf } from '../../network/cells.js';
import type { Instance } from '../../network/instance.js';
import { add, ANY, hull, intersect, range, type Range } from '../../network/range.js';
import type { CompressorModel, Operation } from '../../network/result.js';
import { PackFormula } from '../../physics/line-pack.js';
import { Prover, type Refutation } from '../prover.js';
import type { Budget } from '../steps.js';
import { tighten } from '../tighten.js';
import { mostMeanFlow } from './pipe-flow.js';

/** In bar, for each cell of a pipe. */
const INSIDE_MARGIN = 2e-3;

export interface PeriodRanges {
  /** As it is nominated. */
  grid: Grid;
  /** By node. Without an end where the prover's arguments do not reach. */
  pressures: Range[];
  flows: Range[];
}

/** A refutation where not even nodes that store without limit could make the period work. */
export function periodRanges(
  instance: Instance,
  compressors: CompressorModel,
  budget: Budget,
): PeriodRanges | Refutation {
  const { network } = instance;
  const { volumes } = cellsOf(network);
  const grid = buildGrid(instance, compressors);
  const nodes = grid.nodes.map(({ id, pressure, supply }, node) => ({
    id,
    pressure,
    supply: volumes[node] > 0 ? ANY : supply,
  }));
  const arcs = grid.arcs.map((arc, at): GridArc => {
    const { id, from, to, flow } = arc;
    if (arc.kind !== 'pipe' || cellCount(network.arcs[at]) === 1) return arc;
    return lawless(id, from, to, flow);
  });
  const prover = new Prover(instance, copyGrid(grid, { nodes, arcs }), {}, budget);
  const narrowed = tighten(prover.lenient, { effort: budget });
  if (!narrowed && !prover.root()) return prover.refutation!;
  const known = narrowed ?? prover.lenient;
  return {
    grid,
    pressures: known.nodes.map(({ id, pressure }) =>
      known.unlimited.has(id) ? range(0, Infinity) : pressure,
    ),
    flows: known.arcs.map(({ flow }) => flow),
  };
}

export class LinePack {
  /** By the index of a pipe of several cells in service: the range of every pressure along it, all day. */
  private readonly along = new Map<number, Range>();
  private readonly formula: PackFormula;

  /** A `start` that the day gives is in cells. */
  constructor(
    private readonly instance: Instance,
    private readonly periods: readonly PeriodRanges[],
    private readonly start: PeriodRanges | Operation,
  ) {
    const given = 'nodes' in start ? start : undefined;
    const { gas, arcs } = periods[0].grid;
    this.formula = new PackFormula(gas);
    for (const [at, { nodes }] of cellsOf(instance.network).chains) {
      const arc = arcs[at];
      if (arc.kind !== 'pipe') continue;
      const seen = hull([
        ...[...periods, ...('grid' in start ? [start] : [])].flatMap(({ pressures }) => [
          pressures[arc.from],
          pressures[arc.to],
        ]),
        ...(given ? [arc.from, arc.to, ...nodes].map((node) => range(given.nodes[node].pressure)) : []),
      ]);
      // Inside a pipe, the pressure passes those that it has had only by the weight of the gas.
      const growthUpTo = (top: number) =>
        Math.exp(Math.abs(arc.law.lift) / (2 * gas.compressibility.between(0, top).lower));
      const margin = INSIDE_MARGIN * (nodes.length + 1);
      const top = Math.min(1.5 * seen.upper, gas.monotoneLimit);
      const upper = growthUpTo(top) * (seen.upper + margin);
      const isKnown = upper <= top && isMonotone(gas, arc, upper);
      this.along.set(
        at,
        isKnown ? range(Math.max(seen.lower / growthUpTo(top) - margin, 0), upper) : range(0, Infinity),
      );
    }
  }

  /** By arc. */
  flowsIn(period: number): Range[] {
    const { grid, pressures, flows } = this.periods[period];
    return grid.arcs.map((arc, at) => {
      const along = this.along.get(at);
      if (arc.kind !== 'pipe' || !along || along.upper === Infinity) return flows[at];
      const most = (inlet: number, outlet: number) =>
        mostMeanFlow(
          grid.gas,
          arc.law,
          cellCount(this.instance.network.arcs[at]),
          pressures[inlet].upper,
          pressures[outlet].lower,
          along,
        );
      return intersect(flows[at], range(-most(arc.to, arc.from), most(arc.from, arc.to)));
    });
  }

  /** By node, in 1000 m³, at the end of a period; −1 is the start. */
  packsAfter(period: number): Range[] {
    const { network } = this.instance;
    const { volumes, chains } = cellsOf(network);
    const own = period < 0 ? this.start : this.periods[period];
    const given = 'nodes' in own ? own : undefined;
    const { grid, pressures } = 'grid' in own ? own : this.periods[0];
    const held = (volume: number, { lower, upper }: Range) =>
      volume === 0
        ? range(0)
        : range(
            volume * this.formula.at(lower),
            upper < Infinity ? volume * this.formula.at(upper) : Infinity,
          );
    const packs = pressures.map((own, node) =>
      held(volumes[node], given ? range(given.nodes[node].pressure) : own),
    );
    for (const [at, along] of this.along) {
      const { from, to } = grid.arcs[at];
      const inside = chains.get(at)!.nodes;
      const cell = volumeOf(network.arcs[at]) / (inside.length + 1);
      inside.forEach((node, place) => {
        const share = (place + 1) / (inside.length + 1);
        const own = given ? range(given.nodes[node].pressure) : along;
        packs[from] = add(packs[from], held(cell * (1 - share), own));
        packs[to] = add(packs[to], held(cell * share, own));
      });
    }
    return packs;
  }
}
