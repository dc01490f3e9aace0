import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { inOrder } from '../../src/cli/ask/in-order.js';

const items = Array.from({ length: 3000 }, (_, at) => at);

it('works ahead of a slow item, within its lanes and within bounds, and keeps the order', async () => {
  let [running, mostRunning, started, startedMeanwhile] = [0, 0, 0, 0];
  const outputs = [];
  const work = async (item) => {
    started++;
    mostRunning = Math.max(mostRunning, ++running);
    await (item === 0 ? setImmediate() : undefined);
    if (item === 0) startedMeanwhile = started;
    running--;
    return item;
  };
  for await (const output of inOrder(items, 3, work)) outputs.push(output);
  expect(outputs).toEqual(items);
  expect([mostRunning, startedMeanwhile]).toEqual([3, 1025]);
});

it('starts nothing more once its reader has left', async () => {
  let started = 0;
  const outputs = inOrder(items, 2, () => setImmediate(started++));
  await outputs.next();
  await outputs.return(undefined);
  const atTheEnd = started;
  for (let turn = 0; turn < 5; turn++) await setImmediate();
  expect(started).toBe(atTheEnd);
});
