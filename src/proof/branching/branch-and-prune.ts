import { because, lemmaCause, type Lemma } from '../journal/cases.js';
import type { Steps } from '../steps.js';
import type { BlamedProof } from './blamed-proof.js';
import type { Examiner } from './examiner.js';
import { RelaxedPoint } from './relaxed-point.js';
import { casesOf, proposeSplits, type Case, type Split } from './splits.js';

/** `abandoned`: a box can be neither refuted nor split, or the observer has seen enough. */
type Ending = 'refuted' | 'abandoned' | 'unfinished';

interface RefutedCase {
  of: Case;
  lemma: Lemma;
}

interface TriedSplit {
  surviving: Case[];
  refuted: RefutedCase[];
}

/** How many splits are proposed for each box, and how many are remembered. */
const PROPOSALS = 3;
const REMEMBERED = 2;
/** The first run looks at this many boxes, and each later one at twice as many. */
const FIRST_BOXES = 20;
/** The arcs of this relevance are squeezed before the first run, and those of half as much before each next. */
const FIRST_RELEVANCE = 0.15;

/** Sees the relaxation's point in each box that is not refuted, and says whether to go on. */
export type Observer = (relaxed: RelaxedPoint) => boolean;

/** Depth-first branch and prune on one grid, with look-ahead, and restarts that keep what was learnt. */
export class BranchAndPrune {
  /** The latest splits all of whose cases failed at once. They often do so again next door. */
  private readonly closers: Split[] = [];
  private boxesLeft = 0;

  constructor(
    private readonly examiner: Examiner,
    private readonly observer: Observer,
  ) {}

  /** Undefined where the search is abandoned. */
  *run(): Steps<BlamedProof | undefined> {
    const { examiner } = this;
    for (let effort = 1; yield* this.narrowRoot(FIRST_RELEVANCE / effort); effort *= 2) {
      this.boxesLeft = FIRST_BOXES * effort;
      const ending = yield* this.explore();
      if (ending === 'abandoned') return undefined;
      if (ending === 'refuted') break;
    }
    return examiner.refutation();
  }

  private *narrowRoot(leastRelevance: number): Steps<boolean> {
    const { examiner } = this;
    if (!examiner.propagate() || !(yield* examiner.deepen())) return false;
    return (yield* examiner.check()) && (yield* examiner.squeeze(leastRelevance));
  }

  /** Leaves the box narrowed by what was learnt about it. */
  private *explore(): Steps<Ending> {
    const { examiner } = this;
    const { propagator } = examiner;
    const { box } = propagator;
    for (;;) {
      if (!(yield* examiner.check())) return 'refuted';
      const relaxed = new RelaxedPoint(propagator, examiner.relaxation);
      if (!this.observer(relaxed)) return 'abandoned';
      if (this.boxesLeft-- <= 0) return 'unfinished';
      const proposed = proposeSplits(examiner, relaxed, PROPOSALS);
      const tried = proposed.length > 0 && (yield* this.lookAhead(proposed, relaxed));
      if (!tried) return 'abandoned';
      const { surviving, refuted } = tried;
      const last = surviving.length === 0 && refuted.pop();
      for (const each of refuted) this.exclude(each);
      if (last) {
        propagator.journal!.closeBy(last.lemma);
        return 'refuted';
      }
      // The last case is all that is left of this box.
      for (const each of surviving.slice(0, -1)) {
        const size = box.size;
        each.enter();
        const ending = yield* this.explore();
        const failed = ending === 'refuted' && this.refutedCase(each, size);
        propagator.undo(size);
        if (!failed) return ending;
        this.exclude(failed);
      }
    }
  }

  private refutedCase(of: Case, size: number): RefutedCase {
    const journal = this.examiner.propagator.journal!;
    return { of, lemma: journal.lemma(size, of.assumption(journal.names)) };
  }

  private exclude({ of, lemma }: RefutedCase): void {
    because(this.examiner.propagator, lemmaCause(lemma), () => of.exclude());
  }

  /** Tries the splits, and returns the cases of the one that leaves least to do. */
  private *lookAhead(proposed: Split[], relaxed: RelaxedPoint): Steps<TriedSplit | undefined> {
    const { examiner } = this;
    const { propagator } = examiner;
    const size = propagator.box.size;
    const weights = examiner.blame.relevance();
    const before = examiner.volume(weights);
    let best: TriedSplit | undefined;
    let bestEffort = Infinity;
    for (const split of [...this.closers, ...proposed]) {
      const cases = casesOf(split, propagator.box, relaxed);
      if (cases.length < 2) continue;
      const surviving: Case[] = [];
      const refuted: RefutedCase[] = [];
      let effort = 0;
      for (const each of cases) {
        each.enter();
        if (yield* examiner.check()) {
          surviving.push(each);
          effort += Math.exp(2 * (examiner.volume(weights) - before));
        } else {
          refuted.push(this.refutedCase(each, size));
        }
        propagator.undo(size);
      }
      if (surviving.length === 0) this.remember(split);
      if (surviving.length <= 1) return { surviving, refuted };
      if (!proposed.includes(split) && surviving.length === cases.length) continue;
      if (effort < bestEffort || !best) [best, bestEffort] = [{ surviving, refuted }, effort];
    }
    return best;
  }

  private remember(split: Split): void {
    if (this.closers.includes(split)) this.closers.splice(this.closers.indexOf(split), 1);
    this.closers.unshift(split);
    this.closers.length = Math.min(this.closers.length, REMEMBERED);
  }
}
