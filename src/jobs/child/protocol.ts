// What the pool and its child processes say to each other.

import type { NetworkFiles } from '../../formats/index.js';
import type { Place } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import type { tasks } from './tasks.js';

export type TaskName = keyof typeof tasks;
type TaskFunction<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<TaskFunction<Name>>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<TaskFunction<Name>>>;

export interface ChildSettings {
  parent: number;
  memoryLimitBytes: number;
  cachedNetworks: number;
}

export interface Request {
  task: TaskName;
  input: unknown;
  networkId?: string;
  /** Sent only after the child has answered `needs-network`. */
  network?: Network | NetworkFiles;
}

export type Reply =
  | { kind: 'done'; output: unknown }
  | { kind: 'needs-network' }
  | { kind: 'bad-input'; code: string; reason: string; place: Place }
  | { kind: 'fault'; message: string; stack?: string };

/** The watchdog's last words on standard error. V8's own message for a full heap contains them too. */
export const OUT_OF_MEMORY = 'out of memory';
