import type { Effort } from '../../search/effort.js';
import { solveConditional, type ConditionalOptions } from '../../solver/conditional/solve.js';
import { LEAST_PRESSURE, type Friction } from './laws.js';
import { Failure, type Layout } from './layout.js';
import { SimulationModel, type Simulated } from './model.js';

type Method = NonNullable<ConditionalOptions['method']>;

/** In flow scales. From rest, a pipe without it would hardly resist. */
const SMOOTHING = 1;
const ROUGH = { tolerance: 0.1, maxIterations: 8 };
const EXACT = { tolerance: 1e-7, maxIterations: 60 };
/** The corners of the friction jumps: sharp at once, or else ever less round. */
const ROUNDINGS = [[undefined], [0.3, 0.03, 0.003, 0]];

/** Tries the methods in turn. Throws a `Failure` if none gives a solution with pressures that the gas can have. */
export function solveLayout(layout: Layout, methods: readonly Method[], effort: Effort): Simulated {
  const model = new SimulationModel(layout);
  let closest: { x: Float64Array; error: number } | undefined;
  const run = (friction: Friction, options: ConditionalOptions, from?: Float64Array) => {
    const { problem, start } = model.pose(friction, from);
    const onIteration = () => (effort.isOverdue ? 'stop' : undefined);
    const solution = solveConditional(problem, start, { ...options, onIteration });
    effort.iterations += solution.iterations;
    if (!closest || solution.error < closest.error) closest = solution;
    return solution;
  };
  const smooth = { smoothing: SMOOTHING * model.flowScale };
  for (const method of methods) {
    const rough = run(smooth, { ...ROUGH, method });
    for (const roundings of ROUNDINGS) {
      model.pose(smooth);
      let last: typeof rough | undefined;
      for (const rounding of roundings)
        if (!last || last.status === 'solved')
          last = run({ rounding }, { ...EXACT, method }, (last ?? rough).x);
      if (last?.status === 'solved') return requirePressures(layout, model.read(last.x));
    }
  }
  const { nodes } = layout.task.grid;
  const { pressure } = model.read(closest!.x).point;
  const departure = (node: number) => Math.abs(pressure[node] / layout.levels.get(layout.zones[node])! - 1);
  const worst = nodes.reduce((most, _, node) => (departure(node) > departure(most) ? node : most), 0);
  const message = effort.isOverdue
    ? 'was furthest from settling when the time was up'
    : 'finds no steady pressure: its zone may get more or less gas than its regulators can pass on or supply';
  throw new Failure({ id: nodes[worst].id, message });
}

function requirePressures({ task, supplies }: Layout, simulated: Simulated): Simulated {
  const { nodes, gas } = task.grid;
  const { pressure } = simulated.point;
  const lowestFirst = nodes.map((_, node) => node).sort((a, b) => pressure[a] - pressure[b]);
  const starved = lowestFirst.filter((node) => pressure[node] <= LEAST_PRESSURE);
  if (starved.length > 0) {
    const exit = starved.find((node) => supplies[node] < 0);
    const message = `${exit === undefined ? 'cannot pass its flow on' : 'is an exit that the gas cannot reach'}: at these flows the pressure runs out on the way`;
    throw new Failure({ id: nodes[exit ?? starved[0]].id, message });
  }
  const highest = lowestFirst.at(-1);
  if (highest !== undefined && pressure[highest] > gas.searchLimit)
    throw new Failure({
      id: nodes[highest].id,
      message: 'would need a pressure beyond the range of the gas law',
    });
  return simulated;
}
