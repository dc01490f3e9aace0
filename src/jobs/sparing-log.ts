import type { Logger } from 'pino';

const QUIET_MILLISECONDS = 30_000;

/** For faults that repeat while a store is full or away: logs each message at most twice a minute. */
export function sparingLog(log: Logger) {
  const seen = new Map<string, { quietUntil: number; suppressed: number }>();
  return (level: 'debug' | 'warn' | 'error', facts: object, message: string): void => {
    const last = seen.get(level + message);
    if (last && Date.now() < last.quietUntil) return void last.suppressed++;
    seen.set(level + message, { quietUntil: Date.now() + QUIET_MILLISECONDS, suppressed: 0 });
    log[level]({ ...facts, suppressed: last?.suppressed || undefined }, message);
  };
}
