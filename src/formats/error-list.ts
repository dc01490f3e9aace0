import { InputError, joinErrors } from '../network/input-error.js';

const MOST_LISTED = 10;
/** Locating an error takes a pass over the file, also where it repeats another. */
const MOST_FAILURES = 100;

/** Ends the reading of a file that has errors. */
class Stop extends Error {}

/** Gathers a file's errors, so that one attempt shows all that there is to mend. */
export class ErrorList {
  private readonly errors: InputError[] = [];
  private failures = 0;

  /** Gives what `read` does, unless it met errors: these are thrown as one. */
  static around<Result>(read: (errors: ErrorList) => Result): Result {
    const list = new ErrorList();
    try {
      const result = list.attempt(() => read(list));
      if (list.isEmpty) return result as Result;
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
    throw joinErrors(list.errors.slice(0, MOST_LISTED), list.errors.length > MOST_LISTED);
  }

  get isEmpty(): boolean {
    return this.errors.length === 0;
  }

  add(error: InputError): void {
    // A value that others depend on fails again with each of them.
    if (!this.errors.some(({ message }) => message === error.message)) this.errors.push(error);
    if (this.errors.length > MOST_LISTED || ++this.failures > MOST_FAILURES) throw new Stop();
  }

  /** Undefined where `step` fails. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  /** The results of the items for which `step` gives one. */
  each<Item, Result>(items: Iterable<Item>, step: (item: Item) => Result | undefined): Result[] {
    const results: Result[] = [];
    for (const item of items) {
      const result = this.attempt(() => step(item));
      if (result !== undefined) results.push(result);
    }
    return results;
  }

  /** Call it before a step that would only repeat the errors so far in other words. */
  stopIfAny(): void {
    if (!this.isEmpty) throw new Stop();
  }
}
