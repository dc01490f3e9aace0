// Starts the workers and reports a death. The caller cannot: it hears no events while it waits for them.
import { workerData } from 'node:worker_threads';
import { DEAD, STARTED, type SupervisorSetup, type WorkerSetup } from './protocol.js';
import { spawn } from './spawn.js';

const { program, signals, orders, causes } = workerData as SupervisorSetup;

function report(cause: unknown): void {
  causes.postMessage(String(cause));
  Atomics.store(signals, DEAD, 1);
}

process.on('uncaughtException', report);
Atomics.store(signals, STARTED, 1);
orders.forEach((port, at) => {
  const setup: WorkerSetup = { thread: at + 1, signals, orders: port };
  spawn(program, setup, [port])
    .on('error', report)
    .on('exit', (code) => report(`exit code ${code}`));
});
