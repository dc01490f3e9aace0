import { fork, type ChildProcess } from 'node:child_process';
import { OUT_OF_MEMORY, type ChildSettings, type Reply, type Request } from './child/protocol.js';
import { engineFlags } from './engine-flags.js';
import { TaskError } from './task-error.js';

/** The compiled program, whether this module runs from src/ or from dist/. */
const PROGRAM = new URL('../../dist/jobs/child/main.js', import.meta.url);
const KEPT_ERROR_CHARACTERS = 8192;

/** The parent's handle on one child process. */
export class SolverProcess {
  /** Settles when the process is gone. */
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #alive = true;
  #standardError = '';
  #pending?: { resolve(reply: Reply): void; reject(error: unknown): void };

  constructor(
    private readonly memoryLimitMb: number,
    cachedNetworks: number,
  ) {
    const settings: ChildSettings = {
      parent: process.pid,
      memoryLimitBytes: memoryLimitMb * 2 ** 20,
      cachedNetworks,
    };
    this.#child = fork(PROGRAM, [JSON.stringify(settings)], {
      execArgv: [`--max-old-space-size=${memoryLimitMb}`, ...engineFlags('long')],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.#standardError = (this.#standardError + text).slice(-KEPT_ERROR_CHARACTERS);
    });
    this.#child.on('message', (reply: Reply) => this.#pending?.resolve(reply));
    // A failed spawn or send is followed by `close`, which reports it.
    this.#child.on('error', (error) => (this.#standardError += error.message));
    this.#child.once('exit', () => (this.#alive = false));
    this.ended = new Promise((resolve) => {
      this.#child.once('close', (code, signal) => {
        this.kill(this.#causeOfDeath(signal ?? `exit code ${code}`));
        resolve();
      });
    });
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** One request at a time. Past `seconds`, or on `signal`, the process is killed. */
  async ask(request: Request, seconds: number, signal?: AbortSignal): Promise<Reply> {
    signal?.throwIfAborted();
    if (!this.#alive) throw this.#causeOfDeath('between two requests');
    const overrun = `The work was ended after ${Math.round(seconds)} s, well past its time limit.`;
    // A longer delay would overflow, and fire at once.
    const delay = Math.min(seconds * 1000, 2 ** 31 - 1);
    const timer = setTimeout(() => this.kill(new TaskError('time-limit-overrun', overrun)), delay);
    const abort = () => this.kill(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending = { resolve, reject };
        this.#child.send(request);
      });
    } finally {
      this.#pending = undefined;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** A request that is under way rejects with `reason`. */
  kill(reason: unknown): void {
    this.#alive = false;
    this.#child.kill('SIGKILL');
    this.#pending?.reject(reason);
  }

  #causeOfDeath(ending: string): TaskError {
    const trace = this.#standardError;
    return trace.includes(OUT_OF_MEMORY)
      ? new TaskError('out-of-memory', `The work needed more than ${this.memoryLimitMb} MB of memory.`, trace)
      : new TaskError('solver-crashed', `The solver process ended unexpectedly (${ending}).`, trace);
  }
}
