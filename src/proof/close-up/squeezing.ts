import type { Grid } from '../../grid/grid.js';
import { middle, width } from '../../network/range.js';
import type { Examiner, Side } from '../branching/examiner.js';
import { PART_TOLERANCE } from '../branching/parts.js';
import { RelaxedPoint } from '../branching/relaxed-point.js';
import { casesOf, proposeSplits, type Split } from '../branching/splits.js';
import type { Steps } from '../steps.js';

/** A bound is squeezed if that may gain this share of its range. */
const LEAST_GAIN = 0.1;
/** A box is narrowed again while a round takes this much off the logarithm of its volume. */
const LEAST_PROGRESS = 0.25;
/** The first levels halve a pressure at the centre, down to some bar. Each half has a smaller conflict, on one side. */
const CENTRE = { levels: 5, leastWidth: 1 };

/** Branch and prune with few, costly boxes: all flows of each are squeezed until that gains no more. */
export class Squeezing {
  private readonly bounds: { variable: number; side: Side }[];

  /** `centre` holds the two ends of the pipe whose law is hardest to meet. */
  constructor(
    private readonly examiner: Examiner,
    private readonly centre: readonly number[],
  ) {
    const { grid, variables } = examiner.propagator;
    const outward = new Map<number, boolean>(centre.map((node) => [node, true]));
    for (const { arc, isForward } of walkFrom(grid, centre[1]))
      for (const variable of examiner.variablesOf(arc))
        outward.set(variable, isForward || variable < variables.firstFlow);
    // Neighbours are pushed the same way in turn, so that the relaxation's point has little to move.
    this.bounds = [true, false].flatMap((isAway) =>
      [...outward].map(([variable, isUp]) => ({ variable, side: isUp === isAway ? 'upper' : 'lower' })),
    );
  }

  /** Whether the box holds no operation. False where a part of it seems to hold one. */
  *refute(level = 0): Steps<boolean> {
    const { examiner } = this;
    const { propagator } = examiner;
    const { box } = propagator;
    if (!(yield* this.narrow())) return true;
    const relaxed = new RelaxedPoint(propagator, examiner.relaxation);
    if (relaxed.worstMiss <= PART_TOLERANCE) return false;
    const split =
      (level < CENTRE.levels && this.splitAtCentre()) || proposeSplits(examiner, relaxed, 1).at(0);
    const cases = split ? casesOf(split, box, relaxed) : [];
    const size = box.size;
    for (const each of cases) {
      each.enter();
      if (!(yield* this.refute(level + 1))) return false;
      propagator.undo(size);
    }
    return cases.length > 0;
  }

  private *narrow(): Steps<boolean> {
    const { examiner } = this;
    if (!(yield* examiner.check())) return false;
    const weights = examiner.blame.relevance();
    for (;;) {
      const before = examiner.volume(weights);
      const isOpen =
        (yield* examiner.probe()) &&
        (yield* examiner.check()) &&
        (yield* examiner.squeezeBounds(this.bounds, LEAST_GAIN)) &&
        (yield* examiner.check());
      if (!isOpen || !(before - examiner.volume(weights) > LEAST_PROGRESS)) return isOpen;
    }
  }

  private splitAtCentre(): Split | undefined {
    const { box } = this.examiner.propagator;
    const [from, to] = this.centre;
    const variable = width(box.range(from)) > width(box.range(to)) ? from : to;
    const range = box.range(variable);
    return width(range) > CENTRE.leastWidth ? { variable, value: middle(range) } : undefined;
  }
}

/** The arcs in the order of a depth-first walk, and whether it passes them from their tails. */
function walkFrom(
  grid: Grid,
  node: number,
  walked = new Set<number>(),
): { arc: number; isForward: boolean }[] {
  return grid.arcs.flatMap(({ from, to }, arc) => {
    if (walked.has(arc) || (from !== node && to !== node)) return [];
    walked.add(arc);
    return [{ arc, isForward: from === node }, ...walkFrom(grid, from === node ? to : from, walked)];
  });
}
