import { readNomination, type InputFile, type XmlLimits } from '../../formats/index.js';
import type { ValidationResult } from '../../network/result.js';
import type { ValidationOptions } from '../../questions/validate/options.js';
import { validate } from '../../questions/validate/validate.js';
import type { CachedNetwork } from './network-cache.js';

export function solve(
  { file, options, limits }: { file: InputFile; options: ValidationOptions; limits?: XmlLimits },
  { network, prepared }: CachedNetwork,
): ValidationResult {
  const started = performance.now();
  const parsed = readNomination(file, network, limits);
  const readingSeconds = (performance.now() - started) / 1000;
  const { nomination, ...result } = validate(prepared, parsed, options);
  const stats = { ...result.stats, seconds: result.stats.seconds + readingSeconds };
  return { nomination, file: file.name, ...result, stats };
}
