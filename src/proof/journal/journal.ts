import type { Grid } from '../../grid/grid.js';
import type { Box, Observer } from '../box.js';
import type { Laws } from '../laws/index.js';
import type { Choice, Variables } from '../variables.js';
import {
  contradiction,
  derive,
  opposite,
  type Argument,
  type Assumption,
  type Cause,
  type Entry,
} from './argument.js';
import { assuming, closedBy, type Lemma } from './cases.js';
import { lawCause } from './law-causes.js';
import { Names, type Whole } from './names.js';

/** Notes why each bound of a propagator's box has moved, so that a refutation can be told step by step. */
export class Journal implements Observer {
  readonly names: Names;
  /** Of the changes that no law makes. Without one, they are assumed. */
  cause: Cause | 'noted' | undefined;
  private readonly entries: Entry[] = [];
  /** For each change in the box's trail, how many entries came before it. */
  private readonly marks: number[] = [];
  private failure?: () => Argument;

  constructor(
    whole: Whole,
    readonly propagator: { grid: Grid; variables: Variables; box: Box; laws: Laws },
  ) {
    this.names = new Names(whole, propagator.grid, propagator.variables);
    propagator.box.observer = this;
  }

  onChange(variable: number, lower: number, upper: number): void {
    const { box } = this.propagator;
    this.marks[box.size] = this.entries.length;
    if (box.cause < 0 && this.cause === 'noted') return;
    const cause = this.presentCause();
    if (lower > box.lower[variable])
      this.entries.push({ bound: this.names.lower(variable), value: lower, cause });
    if (upper < box.upper[variable])
      this.entries.push({ bound: this.names.upper(variable), value: upper, cause });
  }

  onFailure(variable: number, lower: number, upper: number): void {
    const { box } = this.propagator;
    if (box.cause < 0 && (this.cause === undefined || variable < 0)) return;
    const cause = this.presentCause()!;
    if (variable < 0) return this.failBy(cause);
    // The claim that crosses the other bound is the contradiction.
    const crossing =
      lower > box.upper[variable]
        ? { bound: this.names.lower(variable), value: lower }
        : { bound: this.names.upper(variable), value: upper };
    if (cause.isJoint) this.entries.push({ ...crossing, cause });
    this.failure = () => {
      if (cause.isJoint) return { steps: [], needs: new Set([crossing.bound, opposite(crossing.bound)]) };
      const needs = new Set([opposite(crossing.bound)]);
      return { steps: [{ rule: cause.justify([crossing], needs), claims: [crossing] }], needs };
    };
  }

  onUndo(size: number): void {
    this.entries.length = this.startOf(size);
    this.failure = undefined;
  }

  /** A bound that holds although the box does not take it. Not within an assumption. */
  note(entry: Entry): void {
    this.entries.push(entry);
  }

  failBy(cause: Cause): void {
    this.failure = () => contradiction(cause);
  }

  /** The entries since the box's trail had this size. */
  since(size: number): Entry[] {
    return this.entries.slice(this.startOf(size));
  }

  /** Of the box, once it is refuted; or given the refutation of a grid that was made from it. */
  argument(rest = this.failure?.()): Argument {
    return derive(this.entries, rest ?? { steps: [], needs: new Set() });
  }

  /** For a case that was entered when the box's trail had this size, and is now refuted. */
  lemma(size: number, assumption: Assumption): Lemma {
    return assuming(this.names.whole, assumption, derive(this.since(size), this.failure!()));
  }

  /** The box is empty, as it meets a lemma's assumption. */
  closeBy(lemma: Lemma): void {
    this.failure = () => closedBy(this.names.whole, lemma);
  }

  /** For what holds under each option that survives, with the entries that followed from it. */
  casesCause(choice: Choice, survivors: readonly { option: number; entries: Entry[] }[]): Cause {
    const { names } = this;
    return {
      isJoint: true,
      justify(claims, needs) {
        const wanted = { steps: [], needs: new Set(claims.map(({ bound }) => bound)) };
        const cases = survivors.map((each) => {
          const option = names.of(each.option);
          const own = assuming(names.whole, { option }, derive(each.entries, wanted));
          for (const bound of own.needs) needs.add(bound);
          return { option, steps: own.steps };
        });
        for (const bound of names.allBut(
          choice,
          survivors.map(({ option }) => option),
        ))
          needs.add(bound);
        return { name: 'cases', cases };
      },
    };
  }

  private startOf(size: number): number {
    return size < this.propagator.box.size ? this.marks[size] : this.entries.length;
  }

  private presentCause(): Cause | undefined {
    const { box, laws } = this.propagator;
    if (box.cause >= 0) return lawCause(laws.all[box.cause], box, this.names);
    return this.cause === 'noted' ? undefined : this.cause;
  }
}
