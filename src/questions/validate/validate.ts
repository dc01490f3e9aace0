import { layoutOf } from '../../grid/build-grid.js';
import type { Network } from '../../network/network.js';
import type { Nomination } from '../../network/nomination.js';
import type { CompressorModel, ValidationResult } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { decide } from '../../search/decide.js';
import { Effort } from '../../search/effort.js';
import { createTask } from '../../search/task.js';
import { findCurtailment } from '../curtail/curtail.js';
import { findHeadroom } from '../headroom/headroom.js';
import { diagnose } from './diagnosis/diagnose.js';
import { DEFAULT_TIME_LIMIT_SECONDS, type ValidationOptions } from './options.js';
import { feasibleSummary } from './summary.js';

/** The end of the time limit is kept for the diagnosis: this share of it, or a millisecond an arc. */
const DIAGNOSIS_SHARE = 0.1;

export interface PreparedNetwork {
  readonly network: Network;
}

/** Does what depends on the network alone. The network must not change afterwards. */
export function prepareNetwork(network: Network): PreparedNetwork {
  layoutOf(network);
  return { network };
}

/** Decides a nomination. It runs on the calling thread, and returns within the time limit. */
export function validate(
  { network }: PreparedNetwork,
  nomination: Nomination,
  options: ValidationOptions = {},
): ValidationResult {
  const started = performance.now();
  const limit = 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS);
  const compressorModel: CompressorModel = network.hasMachines
    ? (options.compressors ?? 'detailed')
    : 'idealized';
  const { formulation, resistors } = options;
  const task = createTask(network, nomination, compressorModel, { formulation, resistors });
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
  const outcome = decide(task, effort);
  const operation = outcome.verdict === 'feasible' ? outcome.operation : undefined;
  const { verdict, summary, ...details } =
    outcome.verdict === 'feasible'
      ? { ...outcome, summary: feasibleSummary(outcome.operation) }
      : diagnose(task, outcome, new Effort(started + limit));

  const deadline = performance.now() + limit;
  const headroom = options.headroom && operation && findHeadroom(task, operation, deadline);
  const wantsCurtailment = options.curtail && verdict !== 'feasible';
  const curtailment = wantsCurtailment && findCurtailment(task, deadline);
  if (wantsCurtailment && !curtailment) {
    warnings.push({
      code: 'no-curtailment',
      message: 'No cut of the flows was found that makes the nomination feasible.',
    });
  }
  return {
    nomination: nomination.id,
    verdict,
    compressorModel,
    summary,
    ...details,
    ...(curtailment && { curtailment }),
    ...(headroom && { headroom }),
    warnings,
    stats: { seconds: (performance.now() - started) / 1000, iterations: effort.iterations },
  };
}
