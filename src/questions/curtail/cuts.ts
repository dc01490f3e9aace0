import type { Grid } from '../../grid/grid.js';
import { connectedParts } from '../../grid/partitions.js';
import { add, clamp, ZERO } from '../../network/range.js';
import type { Task } from '../../search/task.js';

/** A smaller cut, in 1000 m³/h, is the solver's noise. */
const LEAST_CUT = 1e-3;
/** A flow is cut only where that spares so many times as much of the next less firm kind. */
const FIRMNESS_WEIGHT = 50;
const RANKS = { interruptible: 0, unmarked: 1, firm: 2 };

/** By how much a node's supply moves towards 0. */
export interface SupplyCut {
  node: number;
  /** The nominated supply that is nearest to 0. */
  nominated: number;
  /** 1 for the least firm of the entries, and of the exits. */
  weight: number;
  size: number;
}

/** An empty cut at each node that must feed in or take out gas. */
export function possibleCuts({ grid, nomination }: Task): SupplyCut[] {
  const marks = new Map(nomination.nodes.map(({ id, firmness }) => [id, firmness]));
  const rankOf = ({ node }: SupplyCut) => RANKS[marks.get(grid.nodes[node].id) ?? 'unmarked'];
  const cuts = grid.nodes.map(({ supply }, node) => ({
    node,
    nominated: clamp(0, supply),
    weight: 1,
    size: 0,
  }));
  for (const side of bySide(cuts)) {
    const ranks = [...new Set(side.map(rankOf))].sort();
    for (const cut of side) cut.weight = FIRMNESS_WEIGHT ** ranks.indexOf(rankOf(cut));
  }
  return cuts.filter(({ nominated }) => nominated !== 0);
}

const sizeOf = (cuts: readonly SupplyCut[]): number => cuts.reduce((sum, { size }) => sum + size, 0);

const bySide = (cuts: readonly SupplyCut[]): SupplyCut[][] => [
  cuts.filter(({ nominated }) => nominated > 0),
  cuts.filter(({ nominated }) => nominated < 0),
];

/** The flow that is no longer transported: the cut of the entries or of the exits, whichever is larger. */
export function totalOf(cuts: readonly SupplyCut[]): number {
  return Math.max(...bySide(cuts).map(sizeOf));
}

/** Drops the tiny cuts. To keep the balance, the largest on their side that has room takes them over. */
export function withoutNoise(cuts: readonly SupplyCut[]): SupplyCut[] {
  const cleaned = bySide(cuts).flatMap((side) => {
    const kept = side.filter(({ size }) => size >= LEAST_CUT).sort((a, b) => b.size - a.size);
    const noise = sizeOf(side) - sizeOf(kept);
    const taker = kept.find(({ size, nominated }) => size + noise <= Math.abs(nominated));
    return kept.map((cut) => (cut === taker ? { ...cut, size: cut.size + noise } : cut));
  });
  return cleaned.sort((a, b) => a.node - b.node);
}

/** What must be cut because the parts that arcs in service hold together do not balance. */
export function strandedFlow(grid: Grid): number {
  const parts = connectedParts(grid, (arc) => grid.arcs[arc].flow.lower < 0 || grid.arcs[arc].flow.upper > 0);
  const sums = grid.nodes.map(() => ZERO);
  grid.nodes.forEach(({ supply }, node) => (sums[parts[node]] = add(sums[parts[node]], supply)));
  const total = (sign: number) => sums.reduce((sum, each) => sum + Math.max(sign * clamp(0, each), 0), 0);
  return Math.max(total(1), total(-1));
}
