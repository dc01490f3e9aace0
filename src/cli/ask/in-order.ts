import { Semaphore } from '../../jobs/semaphore.js';

/** How far the work may run ahead of one slow item. This bounds the outputs that wait in memory. */
const LOOKAHEAD = 1024;

/** Works on up to `lanes` items at once, and yields the outputs in the items' order. */
export async function* inOrder<Item, Output>(
  items: readonly Item[],
  lanes: number,
  work: (item: Item) => Promise<Output>,
): AsyncGenerator<Output> {
  const slots = new Semaphore(lanes);
  const abandoned = new AbortController();
  const waiting: Promise<Output>[] = [];
  try {
    for (const item of items) {
      const output = slots.use(() => {
        abandoned.signal.throwIfAborted();
        return work(item);
      });
      // A failure is thrown when its turn comes, not as an unhandled rejection before.
      output.catch(() => {});
      if (waiting.push(output) > LOOKAHEAD) yield await waiting.shift()!;
    }
    while (waiting.length > 0) yield await waiting.shift()!;
  } finally {
    abandoned.abort();
  }
}

/** Waits for all outputs, and yields the highest rank first. */
export async function* ranked<Output extends { rank: number }>(
  outputs: AsyncIterable<Output>,
): AsyncGenerator<Output> {
  const all: Output[] = [];
  for await (const output of outputs) all.push(output);
  yield* all.sort((a, b) => Number(b.rank > a.rank) - Number(b.rank < a.rank));
}
