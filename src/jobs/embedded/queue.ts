import { EventEmitter, once } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Consumer, JobHandler, JobQueue, Lane, Submission } from '../backend.js';

/** The jobs `next` to `end - 1` of a submission: a batch of any size takes the same memory. */
interface Span {
  owner: string;
  submission: string;
  next: number;
  end: number;
}

/** Lives in memory. After a restart it is filled again from the store's open submissions. */
export class EmbeddedQueue implements JobQueue {
  /** By owner, in the order of their turns. No line is empty. */
  readonly #lines: Record<Lane, Map<string, Span[]>> = { single: new Map(), batch: new Map() };
  readonly #bell = new EventEmitter().setMaxListeners(0);

  enqueue({ id, lane, total, owner = '' }: Submission): void {
    this.#lineOf(lane, owner).push({ owner, submission: id, next: 0, end: total });
    this.#bell.emit(lane);
  }

  /** Drops the jobs of a submission that was cancelled. */
  withdraw(id: string): void {
    const lines = this.#lines.batch;
    for (const [owner, line] of lines) {
      const rest = line.filter(({ submission }) => submission !== id);
      if (rest.length > 0) lines.set(owner, rest);
      else lines.delete(owner);
    }
  }

  consume(lane: Lane, concurrency: number, handler: JobHandler): Consumer {
    let stopped = false;
    const work = async () => {
      while (!stopped) {
        const one = this.#take(lane);
        const key = one && { submission: one.submission, index: one.next };
        if (!key) await once(this.#bell, lane);
        else if ((await handler(key).catch(() => sleep(1000))) !== 'handled') this.#putBack(lane, one);
        // Passing over a long run of finished or cancelled jobs must not starve the event loop.
        await nextTurn();
      }
    };
    const loops = Array.from({ length: concurrency }, work);
    return {
      stop: async () => {
        stopped = true;
        this.#bell.emit(lane);
        await Promise.all(loops);
      },
    };
  }

  /** A span of one job, from the owner whose turn it is. */
  #take(lane: Lane): Span | undefined {
    const lines = this.#lines[lane];
    const line = lines.values().next().value;
    if (!line) return undefined;
    const [span] = line;
    const one = { ...span, end: span.next + 1 };
    if (++span.next === span.end) line.shift();
    lines.delete(span.owner);
    if (line.length > 0) lines.set(span.owner, line);
    return one;
  }

  #putBack(lane: Lane, span: Span): void {
    this.#lineOf(lane, span.owner).unshift(span);
    this.#bell.emit(lane);
  }

  #lineOf(lane: Lane, owner: string): Span[] {
    const line = this.#lines[lane].get(owner) ?? [];
    this.#lines[lane].set(owner, line);
    return line;
  }
}
