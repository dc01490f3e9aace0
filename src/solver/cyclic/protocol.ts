import type { MessagePort } from 'node:worker_threads';
import type { Plan } from './plan.js';
import type { Task } from './share.js';

/** The cells of a team's `signals`: the supervisor runs; a worker has died; so many have finished the task. */
export const STARTED = 0;
export const DEAD = 1;
export const FINISHED = 2;

/** A worker keeps a plan and its factors in a seat, until an order brings another plan for it. */
export interface Order {
  readonly task: Task;
  readonly seat: number;
  readonly plan?: Plan;
}

export interface WorkerSetup {
  readonly thread: number;
  readonly signals: Int32Array;
  readonly orders: MessagePort;
}

export interface SupervisorSetup {
  readonly program: string;
  readonly signals: Int32Array;
  /** One for each worker. */
  readonly orders: readonly MessagePort[];
  /** Gets the cause of a worker's death. */
  readonly causes: MessagePort;
}
