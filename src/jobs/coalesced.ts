/** An action that runs once at a time. All calls that come meanwhile share one more run. */
export class Coalesced {
  #last: Promise<void> = Promise.resolve();
  #next?: Promise<void>;

  constructor(private readonly action: () => Promise<void>) {}

  run(): Promise<void> {
    const begin = () => {
      this.#next = undefined;
      return this.action();
    };
    return (this.#next ??= this.#last = this.#last.then(begin, begin));
  }
}
