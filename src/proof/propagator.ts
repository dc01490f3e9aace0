import type { Grid } from '../grid/grid.js';
import { Box, NO_LAW } from './box.js';
import { Journal } from './journal/journal.js';
import type { Whole } from './journal/names.js';
import { Laws } from './laws/index.js';
import type { Meter } from './steps.js';
import { Variables } from './variables.js';

/** Bounds that creep around a cycle are cut short after this many revisions for each law. */
const MOST_REVISIONS = 40;

/** Revises a grid's laws on a box until none of them narrows it any more. */
export class Propagator {
  readonly variables: Variables;
  readonly box: Box;
  readonly laws: Laws;
  /** The law that emptied the box, as an index into `laws.all`. */
  culprit = NO_LAW;
  readonly journal: Journal | undefined;

  /** The laws of variable v are `watchers[firstWatcher[v]]` up to the next variable's. */
  private readonly firstWatcher: Int32Array;
  private readonly watchers: Int32Array;
  /** A ring of the laws that are due. */
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private front = 0;
  private waiting = 0;
  /** How much of the trail the laws have been told of. */
  private told = 0;

  constructor(
    readonly grid: Grid,
    readonly meter: Meter = { work: 0 },
    /** With it, a journal is kept. */
    whole?: Whole,
  ) {
    this.variables = new Variables(grid);
    this.box = new Box(grid, this.variables);
    this.laws = new Laws(grid, this.variables);
    const { all } = this.laws;
    const { count } = this.variables;
    const first = (this.firstWatcher = new Int32Array(count + 1));
    for (const law of all) for (const variable of law.variables) first[variable]++;
    for (let variable = 0; variable < count; variable++) first[variable + 1] += first[variable];
    this.watchers = new Int32Array(first[count]);
    this.queue = new Int32Array(all.length);
    this.isQueued = new Uint8Array(all.length);
    all.forEach((law, at) => {
      for (const variable of law.variables) this.watchers[--first[variable]] = at;
      this.enqueue(at);
    });
    this.journal = whole && new Journal(whole, this);
  }

  /** Follows up all changes to the box. False: it holds no operation. */
  propagate(): boolean {
    const { box, queue } = this;
    const { all } = this.laws;
    this.culprit = NO_LAW;
    this.announce();
    for (let left = MOST_REVISIONS * all.length; this.waiting > 0; left--) {
      const law = queue[this.front];
      this.front = this.front + 1 === queue.length ? 0 : this.front + 1;
      this.waiting--;
      if (!box.empty && left > 0) {
        box.cause = law;
        all[law].revise(box);
        this.meter.work += all[law].cost;
        if (box.empty) this.culprit = law;
        // The law still counts as queued, so its own changes do not call it again.
        this.announce();
      }
      this.isQueued[law] = 0;
    }
    box.cause = NO_LAW;
    return !box.empty;
  }

  /** Goes back to an earlier size of the box's trail. */
  undo(size: number): void {
    this.box.undo(size);
    this.told = Math.min(this.told, size);
  }

  private announce(): void {
    const { box, firstWatcher, watchers } = this;
    for (; this.told < box.size; this.told++) {
      const variable = box.changed[this.told];
      for (let at = firstWatcher[variable]; at < firstWatcher[variable + 1]; at++) this.enqueue(watchers[at]);
    }
  }

  private enqueue(law: number): void {
    if (this.isQueued[law]) return;
    this.isQueued[law] = 1;
    const at = this.front + this.waiting++;
    this.queue[at < this.queue.length ? at : at - this.queue.length] = law;
  }
}
