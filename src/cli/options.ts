import { InvalidArgumentError, type Command } from 'commander';

export interface NetworkPaths {
  net: string;
  cs?: string;
  cdf?: string;
}

export interface AskFlags extends NetworkPaths {
  jobs: number;
  format: 'text' | 'jsonl' | 'csv';
  details?: boolean;
  svg?: string;
}

export interface VerifyFlags extends NetworkPaths {
  nominations?: string[];
  format: 'text' | 'jsonl';
}

export function addNetworkOptions(command: Command): Command {
  return command
    .requiredOption(
      '--net <file>',
      'the network: a .net or pandapipes file, or a zip with that and the .cs and .cdf files',
    )
    .option('--cs <file>', 'its compressor machines')
    .option('--cdf <file>', 'its combined decisions');
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity)) throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (!(Number.isSafeInteger(value) && value > 0))
    throw new InvalidArgumentError('It must be a whole number above 0.');
  return value;
}

/** For a flag that may be repeated. Known words may also be joined by commas, which an id may hold. */
export const listParser =
  (words?: readonly string[]) =>
  (text: string, earlier: string[] = []): string[] => {
    const items = words ? text.split(',') : [text];
    if (items.some((item) => words?.includes(item) === false))
      throw new InvalidArgumentError(`Allowed choices are ${words?.join(', ')}.`);
    return [...earlier, ...items];
  };
