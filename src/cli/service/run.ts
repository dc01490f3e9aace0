import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { StartError } from '../../jobs/start-error.js';
import { complain, EXIT } from '../exit.js';

/** After the drain time, what is left is a store that does not answer. Nothing is lost by leaving it. */
const CLEANUP_SECONDS = 5;

/** Runs a server or a worker until SIGTERM or SIGINT. A second signal ends it at once. */
export async function runUntilSignal(
  { logLevel, drainSeconds }: { logLevel: string; drainSeconds: number },
  start: (log: Logger) => Promise<{ stop(): Promise<void> }>,
): Promise<void> {
  const log = pino(
    { level: logLevel, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    destination(process.stderr.fd),
  );
  const signalled = new Promise<void>((resolve) => {
    let repeated = false;
    const onSignal = () => {
      if (repeated) process.exit(EXIT.success);
      // npm passes on a signal that the terminal has already sent to the whole group.
      setTimeout(() => (repeated = true), 500).unref();
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });

  let service;
  try {
    service = await start(log);
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    complain(error.message);
    process.exitCode = EXIT.trouble;
    return;
  }

  await signalled;
  log.info('stopping; solves that are under way may finish');
  const giveUp = () => {
    log.warn('stopped without a clean end; open jobs will be taken up again');
    process.exit(EXIT.success);
  };
  setTimeout(giveUp, (drainSeconds + CLEANUP_SECONDS) * 1000).unref();
  await service.stop();
  log.info('stopped');
}
