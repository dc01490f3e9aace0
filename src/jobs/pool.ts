import type { NetworkFiles } from '../formats/index.js';
import { InputError } from '../network/input-error.js';
import type { Network } from '../network/network.js';
import type { AnyOptions } from '../questions/question.js';
import { asksForMore, DEFAULT_TIME_LIMIT_SECONDS } from '../questions/validate/options.js';
import type { Reply, Request, TaskInput, TaskName, TaskOutput } from './child/protocol.js';
import { Semaphore } from './semaphore.js';
import { POOL_DEFAULTS } from './settings.js';
import { SolverProcess } from './solver-process.js';
import { TaskError } from './task-error.js';

/** Added to a task's time when its process must first read and prepare the network. */
const PREPARATION_SECONDS = 60;

export interface PoolOptions {
  /** The most processes at once. They start when they are first needed. */
  size: number;
  /** For each process. */
  memoryLimitMb?: number;
  /** For each process. */
  cachedNetworks?: number;
  /** How long a task may run past its time limit before its process is killed. */
  graceSeconds?: number;
}

export interface NetworkSource {
  /** Equal ids mean equal networks. */
  id: string;
  /** Called whenever a process does not have the network in its cache. */
  load(): Network | NetworkFiles | Promise<Network | NetworkFiles>;
}

export interface RunOptions {
  /** For the tasks that work on one. */
  network?: NetworkSource;
  seconds: number;
  /** Ends the task, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called when a process takes the task. */
  onStart?: () => void;
}

/** A follow-up takes the time limit again, and so does the base of an outage. */
export const solvingSeconds = ({ kind, options }: { kind?: string; options: AnyOptions }): number =>
  (options.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS) *
  (1 + Number(asksForMore(options)) + Number(kind === 'outages'));

/** Runs tasks in child processes, in the order of the calls. A process that dies is replaced. */
export class SolverPool {
  readonly #options: Required<PoolOptions>;
  readonly #processes = new Set<SolverProcess>();
  readonly #idle: SolverProcess[] = [];
  readonly #slots: Semaphore;
  #closed = false;

  constructor(options: PoolOptions) {
    this.#options = { ...POOL_DEFAULTS, ...options };
    this.#slots = new Semaphore(options.size);
  }

  /** Starts processes ahead of their first task, which hides the time that Node takes to start. */
  warmUp(count = this.#options.size): void {
    while (this.#processes.size < Math.min(count, this.#options.size)) this.#idle.push(this.#spawn());
  }

  /** Rejects with an `InputError` or a `TaskError` if the task fails. */
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    { network, seconds, signal, onStart }: RunOptions,
  ): Promise<TaskOutput<Name>> {
    return this.#slots.use(async () => {
      signal?.throwIfAborted();
      const child = this.#take();
      onStart?.();
      try {
        const request: Request = { task, input, networkId: network?.id };
        const allowed = seconds + this.#options.graceSeconds;
        let reply = await child.ask(request, allowed, signal);
        if (reply.kind === 'needs-network') {
          request.network = await network?.load();
          reply = await child.ask(request, allowed + PREPARATION_SECONDS, signal);
        }
        return outputOf(reply) as TaskOutput<Name>;
      } finally {
        this.#idle.push(child);
      }
    });
  }

  /** Kills the processes. Tasks that have not ended reject. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const child of this.#processes) child.kill(closedError());
    await Promise.all([...this.#processes].map((child) => child.ended));
  }

  /** The process that worked last, since it has the warmest caches. */
  #take(): SolverProcess {
    if (this.#closed) throw closedError();
    let child = this.#idle.pop();
    while (child && !child.alive) child = this.#idle.pop();
    return child ?? this.#spawn();
  }

  #spawn(): SolverProcess {
    const child = new SolverProcess(this.#options.memoryLimitMb, this.#options.cachedNetworks);
    this.#processes.add(child);
    void child.ended.then(() => this.#processes.delete(child));
    return child;
  }
}

const closedError = () => new Error('The solver pool is closed.');

function outputOf(reply: Reply): unknown {
  if (reply.kind === 'bad-input') throw new InputError(reply.code, reply.reason, reply.place);
  if (reply.kind === 'fault') throw new TaskError('internal-error', reply.message, reply.stack);
  return reply.kind === 'done' ? reply.output : undefined;
}
