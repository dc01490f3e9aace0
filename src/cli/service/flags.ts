import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { POOL_DEFAULTS } from '../../jobs/settings.js';
import { positiveInteger } from '../options.js';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** Kubernetes and Docker's links set NAME_PORT to such a value for each service NAME, gasnova among them. */
const SERVICE_LINK = /^(tcp|udp|sctp):\/\//;

/** A flag that is also a variable: --data-dir is GASNOVA_DATA_DIR. An empty variable counts as unset. */
export function flag<T>(
  flags: string,
  description: string,
  parse: (text: string) => T,
  fallback?: T,
): Option {
  const option = new Option(flags, description).default(fallback);
  const variable = `GASNOVA_${option.name().toUpperCase().replaceAll('-', '_')}`;
  const isLink = (text: string) =>
    variable.endsWith('_PORT') && text === process.env[variable] && SERVICE_LINK.test(text);
  return option.argParser((text) => (text === '' || isLink(text) ? fallback : parse(text))).env(variable);
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

export function upTo(limit: number): (text: string) => number {
  return (text) => {
    if (wholeNumber(text) > limit) throw new InvalidArgumentError(`It must be at most ${limit}.`);
    return Number(text);
  };
}

export function yesOrNo(text: string): boolean {
  if (!/^(true|false|1|0)$/i.test(text)) throw new InvalidArgumentError('It must be true or false.');
  return /^(true|1)$/i.test(text);
}

export const commaList = (text: string) =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

export function addressList(text: string): string[] {
  const addresses = commaList(text);
  if (addresses.every((address) => isIP(address.replace(/\/\d+$/, '')))) return addresses;
  throw new InvalidArgumentError('It must list IP addresses, or ranges such as 10.0.0.0/8.');
}

function logLevel(text: string): string {
  if (!LOG_LEVELS.includes(text))
    throw new InvalidArgumentError(`It must be one of ${LOG_LEVELS.join(', ')}.`);
  return text;
}

export const workersFlag = (description: string, parse: (text: string) => number) =>
  flag('--workers <count>', description, parse, availableParallelism());

export const redisCaFlag = () =>
  flag('--redis-ca <file>', 'for rediss://: the certificate authorities to trust, as PEM', String);

export function addFlags(command: Command, heading: string, options: Option[]): void {
  for (const option of options) command.addOption(option.helpGroup(heading));
}

/** What `serve` and `worker` share. */
export function addSolvingFlags(command: Command): void {
  const { memoryLimitMb, cachedNetworks, graceSeconds } = POOL_DEFAULTS;
  addFlags(command, 'Processes:', [
    flag(
      '--worker-memory-mb <MB>',
      'end a solve whose process takes more memory',
      positiveInteger,
      memoryLimitMb,
    ),
    flag(
      '--cached-networks <count>',
      'prepared networks that each process keeps',
      positiveInteger,
      cachedNetworks,
    ),
    flag('--grace-seconds <seconds>', 'end a solve this long past its time limit', wholeNumber, graceSeconds),
    flag('--max-tries <count>', 'fail a job whose process has crashed this often', positiveInteger, 5),
    flag('--drain-seconds <seconds>', 'on SIGTERM, how long solves may go on', upTo(86_400), 20),
    flag('--log-level <level>', LOG_LEVELS.join(', '), logLevel, 'info'),
  ]);
}
