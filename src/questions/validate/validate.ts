import type { Nomination } from '../../network/nomination.js';
import type { CompressorModel, ValidationResult } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { decide, type Decided } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { createTask, type PreparedNetwork, type Task } from '../../search/task.js';
import { findCurtailment } from '../curtail/curtail.js';
import { findHeadroom } from '../headroom/headroom.js';
import { findLeastFuel } from '../minimize/minimize.js';
import { checkOptions } from '../option.js';
import { findRelaxation } from '../relax/relax.js';
import { diagnose } from './diagnosis/diagnose.js';
import {
  DEFAULT_TIME_LIMIT_SECONDS,
  VALIDATION_OPTIONS,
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

/** Each with whether it is for a feasible nomination, or for the others. */
const FOLLOW_UPS: Record<keyof typeof FOLLOW_UP_OPTIONS, [FollowUp, boolean]> = {
  curtail: [findCurtailment, false],
  headroom: [findHeadroom, true],
  minimize: [findLeastFuel, true],
  relax: [findRelaxation, false],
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
  const details = describe(task, found, new Effort(started + limit));

  const deadline = performance.now() + limit;
  const due = Object.entries(FOLLOW_UPS).filter(
    ([name, [, ifFeasible]]) =>
      options[name as keyof typeof FOLLOW_UPS] && ifFeasible === (found.verdict === 'feasible'),
  );
  due.forEach(([, [followUp]], at) => {
    const share = (deadline - performance.now()) / (due.length - at);
    Object.assign(details, followUp(task, found, performance.now() + share, warnings));
  });
  return {
    nomination: nomination.id,
    verdict: found.verdict,
    compressorModel,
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
