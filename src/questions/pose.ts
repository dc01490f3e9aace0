import type { Network } from '../network/network.js';
import type { Nomination, Restrictions } from '../network/nomination.js';
import { restricted } from '../network/restrictions.js';
import type { CompressorModel } from '../network/result.js';
import { topologyOf } from '../network/topology.js';
import { listOf, type Warning } from '../network/warning.js';
import { createTask, type Task } from '../search/task.js';
import { restrictionsIn } from './restriction-options.js';
import { DEFAULT_TIME_LIMIT_SECONDS, type ValidationOptions } from './validate/options.js';

/** A question that is being answered. Times are in milliseconds of `performance.now()`. */
export interface Posed {
  task: Task;
  warnings: Warning[];
  started: number;
  limit: number;
}

export const compressorModelFor = (network: Network, { compressors }: ValidationOptions): CompressorModel =>
  network.hasMachines ? (compressors ?? 'detailed') : 'idealized';

/** `options` are checked. */
export function pose(network: Network, given: Nomination, options: ValidationOptions): Posed {
  const started = performance.now();
  const nomination = restricted(given, restrictionsIn(options));
  const model = compressorModelFor(network, options);
  const { formulation, resistors } = options;
  const task = createTask(network, nomination, model, { formulation, resistors }, options.gasLaw);
  const warnings = [
    ...modelWarnings(network, options, nomination.restrictions),
    ...nomination.warnings,
    ...task.instance.warnings,
  ];
  return { task, warnings, started, limit: limitOf(options) };
}

export const limitOf = ({ timeLimit = DEFAULT_TIME_LIMIT_SECONDS }: ValidationOptions): number =>
  1000 * timeLimit;

/** The network's own, and those on what the compressor model leaves out. */
export function modelWarnings(
  network: Network,
  options: ValidationOptions,
  { out = [] }: Restrictions = {},
): Warning[] {
  const model = compressorModelFor(network, options);
  const warnings = network.warnings.filter(
    ({ code }) => model === 'detailed' || code !== 'station-idealized',
  );
  if (options.compressors === 'detailed' && !network.hasMachines) {
    const message = 'Detailed compressors need a .cs file, so the stations are idealized.';
    warnings.push({ code: 'no-compressor-file', message });
  }
  const units = out.filter((id) => !topologyOf(network).arcIndex.has(id));
  if (model === 'idealized' && units.length > 0) {
    const message = `Idealized stations have no units, so taking out ${listOf(units)} changes nothing.`;
    warnings.push({ code: 'value-ignored', message });
  }
  return warnings;
}

/** The fields with which every result ends. */
export function closingFields(
  { task: { nomination, instance }, warnings, started }: Posed,
  iterations: number,
) {
  const { restrictions } = nomination;
  return {
    ...(restrictions && { restrictions }),
    gas: instance.gasLaw,
    tolerances: instance.tolerances,
    warnings,
    stats: { seconds: (performance.now() - started) / 1000, iterations },
  };
}
