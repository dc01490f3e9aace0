import type { Nomination } from '../../network/nomination.js';
import type { CompressorModel, ValidationResult } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { decide, type Decided } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { createTask, type Task, type PreparedNetwork } from '../../search/task.js';
import { findCurtailment } from '../curtail/curtail.js';
import { findHeadroom } from '../headroom/headroom.js';
import { checkOptions } from '../option.js';
import { diagnose } from './diagnosis/diagnose.js';
import {
  VALIDATION_OPTIONS,
  DEFAULT_TIME_LIMIT_SECONDS,
  type FOLLOW_UP_OPTIONS,
  type ValidationOptions,
} from './options.js';
import { failureSummary, feasibleSummary } from './summary.js';

/** The end of the time limit is kept for the diagnosis: this share of it, or a millisecond an arc. */
const DIAGNOSIS_SHARE = 0.1;

type FollowUp = (
  task: Task,
  found: Decided,
  deadline: number,
  warnings: Warning[],
) => Partial<ValidationResult>;

const FOLLOW_UPS: Record<keyof typeof FOLLOW_UP_OPTIONS, FollowUp> = {
  curtail: findCurtailment,
  headroom: findHeadroom,
};

/** Decides a nomination. It runs on the calling thread, and returns within the time limit. */
export function validate(
  { network }: PreparedNetwork,
  nomination: Nomination,
  given: ValidationOptions = {},
): ValidationResult {
  const options = checkOptions(VALIDATION_OPTIONS, given);
  const started = performance.now();
  const limit = 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS);
  const compressorModel: CompressorModel = network.hasMachines
    ? (options.compressors ?? 'detailed')
    : 'idealized';
  const { formulation, resistors } = options;
  const task = createTask(network, nomination, compressorModel, { formulation, resistors }, options.gasLaw);
  const warnings: Warning[] = [
    ...network.warnings.filter(({ code }) => compressorModel === 'detailed' || code !== 'station-idealized'),
    ...nomination.warnings,
    ...task.instance.warnings,
  ];
  if (options.compressors === 'detailed' && !network.hasMachines) {
    const message = 'Detailed compressors need a .cs file, so the stations are idealized.';
    warnings.push({ code: 'no-compressor-file', message });
  }

  const effort = new Effort(started + limit - Math.min(DIAGNOSIS_SHARE * limit, 50 + network.arcs.length));
  const found = decide(task, effort);
  const { summary, ...details } = describe(task, found, new Effort(started + limit));

  const deadline = performance.now() + limit;
  for (const [name, followUp] of Object.entries(FOLLOW_UPS)) {
    if (options[name as keyof typeof FOLLOW_UPS])
      Object.assign(details, followUp(task, found, deadline, warnings));
  }
  return {
    nomination: nomination.id,
    verdict: found.verdict,
    compressorModel,
    summary,
    ...details,
    gas: task.instance.gasLaw,
    tolerances: task.instance.tolerances,
    warnings,
    stats: { seconds: (performance.now() - started) / 1000, iterations: effort.iterations },
  };
}

function describe(task: Task, found: Decided, effort: Effort) {
  if (found.verdict === 'feasible')
    return {
      summary: feasibleSummary(found.operation, task.instance.tolerances),
      operation: found.operation,
    };
  const diagnosis = diagnose(task, found, effort);
  return { summary: failureSummary(found, diagnosis), diagnosis };
}
