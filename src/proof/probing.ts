import type { Entry } from './journal/argument.js';
import { because, lemmaCause, type Lemma } from './journal/cases.js';
import type { Propagator } from './propagator.js';
import type { Choice } from './variables.js';

const MOST_ROUNDS = 3;

/**
 * Constructive disjunction: tries each option of a choice, rules out those that fail, and keeps the
 * bounds that all the others agree on.
 */
export class Prober {
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    private readonly propagator: Propagator,
    /** What is concluded from an option once it is chosen. False: it fails. */
    private readonly conclude = (): boolean => propagator.propagate(),
  ) {
    this.lower = new Float64Array(propagator.variables.count);
    this.upper = new Float64Array(propagator.variables.count);
  }

  /**
   * Probes the choices in turn until a round rules nothing out, or until a value of `performance.now()`.
   * False: the box holds no operation.
   */
  probeAll(choices: readonly Choice[], deadline = Infinity): boolean {
    const { box } = this.propagator;
    const countOpen = (): number => choices.reduce((sum, choice) => sum + box.openOptions(choice).length, 0);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = countOpen();
      for (const choice of choices) {
        if (performance.now() >= deadline) return true;
        if (!this.probe(choice)) return false;
      }
      if (countOpen() === before) break;
    }
    return true;
  }

  probe(choice: Choice): boolean {
    const { propagator, lower, upper } = this;
    const { box, variables } = propagator;
    const options = box.openOptions(choice);
    if (options.length < 2) return true;
    const start = box.size;
    const { journal } = propagator;
    const failed: { option: number; lemma?: Lemma }[] = [];
    const survivors: { option: number; entries: Entry[] }[] = [];
    // Only what the first surviving option changed can have changed under all of them.
    let shared: number[] | undefined;
    for (const option of options) {
      box.choose(choice, option);
      if (!this.conclude()) {
        failed.push({ option, lemma: journal?.lemma(start, { option: journal.names.of(option) }) });
      } else {
        if (journal) survivors.push({ option, entries: journal.since(start) });
        const isFirst = !shared;
        shared ??= box.changed.slice(start, box.size);
        for (const variable of shared) {
          lower[variable] = Math.min(isFirst ? Infinity : lower[variable], box.lower[variable]);
          upper[variable] = Math.max(isFirst ? -Infinity : upper[variable], box.upper[variable]);
        }
      }
      propagator.undo(start);
    }
    for (const { option, lemma } of shared ? failed : failed.slice(0, -1))
      because(propagator, lemma && lemmaCause(lemma), () => box.ruleOut(option));
    if (!shared) {
      box.fail();
      journal?.closeBy(failed.at(-1)!.lemma!);
    }
    because(propagator, journal?.casesCause(choice, survivors), () => {
      for (const variable of shared ?? []) {
        if (variable < variables.firstOption) box.narrow(variable, lower[variable], upper[variable]);
        else if (upper[variable] === 0) box.ruleOut(variable);
      }
    });
    return propagator.propagate();
  }
}
