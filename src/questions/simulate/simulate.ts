import { describeOperation } from '../../grid/operation.js';
import { withSettings, type Earlier } from '../../network/like.js';
import type { Nomination, SetPoints } from '../../network/nomination.js';
import type { ValidationResult } from '../../network/result.js';
import { requireSetPoints } from '../../network/set-points.js';
import { listOf } from '../../network/warning.js';
import { Effort } from '../../search/effort.js';
import type { PreparedNetwork } from '../../search/task.js';
import { checkSimulation } from '../../verify/index.js';
import { checkOptions, type OptionValues } from '../option.js';
import { closingFields, pose, type Posed } from '../pose.js';
import { completePoint } from './complete.js';
import { Failure, Layout } from './layout.js';
import { SIMULATION_OPTIONS } from './options.js';
import { solveLayout } from './solve.js';

export type SimulationOptions = OptionValues<typeof SIMULATION_OPTIONS> & {
  setPoints?: SetPoints;
  like?: Earlier;
};

/** The pressures and flows at the set points of the options, or else of the nomination or the network's file. */
export function simulate(
  { network }: PreparedNetwork,
  given: Nomination,
  { setPoints: own, like, ...rest }: SimulationOptions = {},
): ValidationResult {
  const options = checkOptions(SIMULATION_OPTIONS, rest);
  const nomination = withSettings(network, given, like, own);
  const setPoints = requireSetPoints(network, nomination.setPoints);
  const posed = pose(network, nomination, options);
  const effort = new Effort(posed.started + posed.limit);
  let found: Pick<ValidationResult, 'status' | 'verdict' | 'summary' | 'diagnosis' | 'violations'>;
  try {
    found = solved(
      posed,
      setPoints,
      options.method ? [options.method] : SIMULATION_OPTIONS.method.values,
      effort,
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { id, message } = error.cause;
    const summary = `The simulation failed: ${id} ${message}.`;
    found = {
      status: 'failed',
      verdict: 'undecided',
      summary,
      diagnosis: { bottlenecks: [error.cause] },
      violations: [],
    };
  }
  return {
    nomination: nomination.id,
    compressorModel: posed.task.compressors,
    ...found,
    setPoints,
    ...closingFields(posed, effort.iterations),
  };
}

function solved(
  { task, warnings }: Posed,
  setPoints: SetPoints,
  methods: Parameters<typeof solveLayout>[1],
  effort: Effort,
) {
  const { instance, grid, compressors } = task;
  const layout = new Layout(task, setPoints);
  warnings.push(...layout.warnings);
  const simulated = solveLayout(layout, methods, effort);
  const point = completePoint(layout, simulated, effort);
  const supplies = point.supply.map((supply) => supply * grid.gas.units.flow);
  const operation = describeOperation({ ...instance, supplyLower: supplies, supplyUpper: supplies }, point);
  const { faults, violations, departures } = checkSimulation(instance, setPoints, operation, compressors);
  if (faults.length > 0)
    throw new Failure({ id: faults[0].id, message: `${faults[0].message}, so the solution is not given` });
  if (departures.length > 0) {
    const message = `To hold the set pressure, ${listOf(departures)} must feed in another flow than the nominated one.`;
    warnings.push({ code: 'supply-differs', message });
  }
  const [first] = violations;
  const broken =
    violations.length === 1 ? 'One limit is broken:' : `${violations.length} limits are broken; for one,`;
  return {
    status: 'solved',
    verdict: violations.length + departures.length === 0 ? 'feasible' : 'undecided',
    summary: first ? `${broken} ${first.id} ${first.message}.` : 'At these set points every limit is kept.',
    operation,
    violations: violations.map(({ excess, ...named }) => ({
      ...named,
      ...(excess < Infinity && { excess }),
    })),
    regulators: [...simulated.cases].map(([arc, found]) => ({ id: grid.arcs[arc].id, case: found })),
  } satisfies Partial<ValidationResult>;
}
