import { getSystemErrorMap } from 'node:util';
import { CommanderError } from 'commander';
import { InputError, linesOf } from '../network/input-error.js';
import { printable } from '../report/printable.js';

export const EXIT = {
  success: 0,
  /** Some nomination is not feasible, or some stored result does not hold. */
  negative: 1,
  /** Bad usage, unreadable input, or anything else that left a question unanswered. */
  trouble: 2,
  /** What a shell reports for a program that SIGPIPE has ended. */
  brokenPipe: 141,
} as const;

export const complain = (message: string) =>
  process.stderr.write(`gasnova: ${linesOf(message).map(printable).join('\n')}\n`);

/** The system's words for a failed call, such as "no such file or directory". */
export function systemReason(error: unknown): string | undefined {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}

/** Node's own exit code for an uncaught error is 1, which would read as "not feasible". */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.trouble;
    return;
  }
  if (error instanceof InputError || systemReason(error)) complain((error as Error).message);
  else console.error(error);
  process.exitCode = EXIT.trouble;
}

/** A reader such as `head` may leave early; that ends the run without a message. */
export function exitOnBrokenPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit(EXIT.brokenPipe);
    complain(`standard output cannot be written: ${systemReason(error) ?? error.message}`);
    process.exit(EXIT.trouble);
  });
  // Results can still be delivered when nobody reads the messages.
  process.stderr.on('error', () => {});
}
