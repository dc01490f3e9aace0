// Works on one thread's share of each task.
import { workerData } from 'node:worker_threads';
import { FINISHED, type Order, type WorkerSetup } from './protocol.js';
import { Share, type Wait } from './share.js';

const { thread, signals, orders } = workerData as WorkerSetup;
const shares: Share[] = [];

const wait: Wait = (cells, index, goal) => {
  for (let seen; (seen = Atomics.load(cells, index)) < goal;) Atomics.wait(cells, index, seen);
};

orders.on('message', ({ task, seat, plan }: Order) => {
  if (plan) shares[seat] = new Share(plan, thread);
  shares[seat].run(task, wait);
  Atomics.add(signals, FINISHED, 1);
  Atomics.notify(signals, FINISHED);
});
