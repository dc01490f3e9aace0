import { Model, sum } from '../../../src/solver/index.js';

/** A random KKT matrix with `sizes[t]` variables in stage t, numbered in no order. */
export function stagedMatrix(random, sizes, curvature = 3) {
  const stages = Int32Array.from(
    sizes
      .flatMap((size, stage) => Array.from({ length: size }, () => [random.signed(), stage]))
      .sort(([a], [b]) => a - b),
    ([, stage]) => stage,
  );
  const variables = [...stages.keys()];
  const near = (variable, back) => {
    const choices = variables.filter((other) => stages[other] === stages[variable] - back);
    return choices[random.below(choices.length)] ?? variable;
  };
  const hessian = variables.map((variable) => [
    variable,
    near(variable, Number(random.below(5) === 0)),
    random.signed(),
  ]);
  const heads = variables.filter(() => random.below(2));
  const jacobian = heads.flatMap((head, at) => [
    [stages.length + at, head, 4 + random.signed()],
    [stages.length + at, near(head, 0), random.signed()],
    [stages.length + at, near(head, Number(random.below(4) > 0)), random.signed()],
  ]);
  const entries = [...hessian, ...jacobian];
  const diagonal = [
    ...variables.map(() => curvature + random.signed()),
    ...heads.map(() => -random.below(2)),
  ];
  return {
    variableCount: stages.length,
    size: diagonal.length,
    pattern: {
      rows: Int32Array.from(entries, ([row]) => row),
      columns: Int32Array.from(entries, ([, column]) => column),
    },
    hessianCount: hessian.length,
    values: Float64Array.from(entries, ([, , value]) => value),
    diagonal: Float64Array.from(diagonal),
    shiftUnits: Float64Array.from(diagonal, () => 1),
    stages,
  };
}

/** A row of tanks, fed at one end and drained at the other. The first levels are fixed variables. */
export function tanks(stageCount, tankCount, { largestFeed = 5, withPairs = false } = {}) {
  const model = new Model();
  const stages = [];
  const variable = (stage, range) => (stages.push(stage), model.variable(range));
  const row = (stage, range) => Array.from({ length: tankCount }, () => variable(stage, range));
  const costs = [];
  let before = row(0, { lower: 5, upper: 5, start: 5 });
  for (let stage = 1; stage < stageCount; stage++) {
    const levels = row(stage, { lower: 4, upper: 9, start: 5 });
    const inflows = row(stage, { start: 1 });
    model.constrain(inflows[0], { lower: 0, upper: largestFeed });
    levels.forEach((level, at) => {
      const inflow = inflows[at];
      model.equate(level.minus(before[at]), inflow.minus(inflows[at + 1] ?? 1 + Math.sin(stage) / 2));
      if (at > 0)
        model.equate(levels[at - 1].pow(2).minus(level.pow(2)), inflow.pow(3).plus(inflow).over(10));
    });
    costs.push(inflows[0].pow(2), levels[0].minus(6).pow(2));
    if (withPairs) {
      const [rise, fall] = [0, 1].map(() => variable(stage, { lower: 0, start: 1 }));
      model.equate(rise.minus(fall), levels[0].minus(before[0]));
      model.complement(rise, fall);
      costs.push(rise.plus(fall).over(10));
    }
    before = levels;
  }
  model.minimize(sum(costs));
  const { problem, start } = model.compile();
  return { problem: Object.assign(problem, { stages: Int32Array.from(stages) }), start };
}
