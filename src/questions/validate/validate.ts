import type { GridPoint } from '../../grid/grid.js';
import type { Nomination } from '../../network/nomination.js';
import type { Diagnosis, ValidationResult } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { decide, type Decided, type NotFeasible } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { type PreparedNetwork, type Task } from '../../search/task.js';
import { findCertificate } from '../certify/certify.js';
import { findCurtailment } from '../curtail/curtail.js';
import { findHeadroom } from '../headroom/headroom.js';
import { findLeastFuel } from '../minimize/minimize.js';
import { checkOptions } from '../option.js';
import { closingFields, pose, type Posed } from '../pose.js';
import { findRelaxation } from '../relax/relax.js';
import { timeKeeper } from '../time-limit.js';
import { diagnose } from './diagnosis/diagnose.js';
import { VALIDATION_OPTIONS, type FOLLOW_UP_OPTIONS, type ValidationOptions } from './options.js';
import { failureSummary, feasibleSummary } from './summary.js';

/** The end of the time limit is kept for the diagnosis: this share of it, or a millisecond an arc. */
const DIAGNOSIS_SHARE = 0.1;

type FollowUp = (
  task: Task,
  found: Decided,
  deadline: number,
  warnings: Warning[],
  near?: GridPoint,
) => Partial<ValidationResult>;

/** Each with whether it is for a feasible nomination, or for the others. */
const FOLLOW_UPS: Record<keyof typeof FOLLOW_UP_OPTIONS, [FollowUp, boolean]> = {
  certify: [findCertificate, false],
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
  return answer(pose(network, nomination, options), options).result;
}

/** `near` is a point of the task's grid that may need little change. */
export function answer(posed: Posed, options: ValidationOptions, near?: GridPoint) {
  const { task, warnings, started, limit } = posed;
  const { network } = task.instance;
  const effort = new Effort(started + limit - Math.min(DIAGNOSIS_SHARE * limit, 50 + network.arcs.length));
  const inTime = timeKeeper(network, limit);
  const found = inTime(started + limit, () => decide(task, effort, near)) ?? { verdict: 'undecided' };
  const details = describe(task, found, (rest) =>
    inTime(started + limit, () => diagnose(task, rest, new Effort(started + limit))),
  );

  const deadline = performance.now() + limit;
  const due = Object.entries(FOLLOW_UPS).filter(
    ([name, [, ifFeasible]]) =>
      options[name as keyof typeof FOLLOW_UPS] && ifFeasible === (found.verdict === 'feasible'),
  );
  due.forEach(([name, [followUp]], at) => {
    const end = performance.now() + (deadline - performance.now()) / (due.length - at);
    const added = inTime(end, () => followUp(task, found, end, warnings, near));
    const message = `The time was up before the option "${name}" had an answer.`;
    if (added) Object.assign(details, added);
    else
      warnings.push(
        name === 'certify' ? { code: 'no-certificate', message } : { code: 'search-unfinished', message },
      );
  });
  const result: ValidationResult = {
    nomination: task.nomination.id,
    verdict: found.verdict,
    compressorModel: task.compressors,
    ...details,
    ...closingFields(posed, effort.iterations),
  };
  return { result, found };
}

function describe(task: Task, found: Decided, diagnosed: (found: NotFeasible) => Diagnosis | undefined) {
  if (found.verdict === 'feasible')
    return {
      summary: feasibleSummary(found.operation, task.instance.tolerances),
      operation: found.operation,
    };
  const diagnosis = diagnosed(found) ?? { bottlenecks: [], ...('proof' in found && { proof: found.proof }) };
  return { summary: failureSummary(found, diagnosis), diagnosis };
}
