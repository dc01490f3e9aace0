import { describe, expect, test } from 'vitest';
import {
  Absolute,
  Biquadratic,
  Compressibility,
  Monomial,
  SoftMinimum,
} from '../../src/model/algebra/formulas.js';
import { FORMULATIONS, RESISTOR_MODELS } from '../../src/model/formulations.js';
import { DragFormula } from '../../src/physics/drag.js';
import { JumpFormula } from '../../src/physics/friction.js';
import { Gas } from '../../src/physics/gas.js';
import { PipeFormula } from '../../src/physics/pipe-formula.js';
import { realLaw } from '../../src/physics/real-gas.js';
import { presolve } from '../../src/presolve/presolve.js';
import { addYieldingPressure } from '../../src/questions/validate/diagnosis/closest-operation.js';
import { poseProblem } from '../../src/search/problem.js';
import { blended } from '../support/gases.js';
import { seeds, taskOf } from '../support/grids.js';
import { plant, Random } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';

/** The central difference of a vector function along a direction. */
function slope(evaluate, x, direction, step) {
  const [ahead, behind] = [step, -step].map((by) =>
    evaluate(x.map((value, at) => value + by * direction[at])),
  );
  return Array.from(ahead, (value, at) => (value - behind[at]) / (2 * step));
}

function expectClose(actual, expected, tolerance) {
  const gaps = expected.map((value, at) => Math.abs(actual[at] - value) / (1 + Math.abs(value)));
  expect(Math.max(...gaps)).toBeLessThan(tolerance);
}

describe('each formula', () => {
  const { gas } = taskOf(plant(0, { nodes: 5 })).grid;
  const law = {
    resistance: 0.7,
    lift: 0.2,
    criticalFlow: 0.05,
    jumpWidth: 1e-3,
    roughnessTerm: 2e-5,
    wallShare: 1,
    fittingTerm: 0,
  };
  const real = (shares) => new Gas(blended(shares), realLaw(blended(shares), 300));
  const given = { compressibility: [0.93, -3e-3, 1e-5, 2e-9], viscosity: 1e-5, isentropicExponent: 1.3 };
  const bent = Object.entries({
    hydrogen: real({ hydrogen: 1 }),
    'a blend': real({ hydrogen: 0.2 }),
    'CO₂-rich gas': real({ carbonDioxide: 0.3 }),
    'a given law': new Gas(blended({}), given),
  });
  const jump = new JumpFormula(law);
  const fitted = { ...law, resistance: 900, wallShare: 0.4, fittingTerm: 0.012 };
  const { pause } = new JumpFormula(fitted);
  test.each([
    ...bent.flatMap(([name, each]) => [
      [`a steep pipe with ${name}`, new PipeFormula({ ...law, lift: -0.6 }, each, 0), [190, 280, 300]],
      [`a smoothed pipe with ${name}`, new PipeFormula(law, each, 0.5), [120, 60, -2]],
      [`a drag with ${name}`, new DragFormula(each, 4), [900, 140]],
      [`z of ${name}`, new Compressibility(each), [170]],
    ]),
    ...Object.entries({ before: 0.04, in: 0.07, behind: -0.2 }).flatMap(([place, position]) => [
      [`a flow ${place} the friction jump`, jump, [position]],
      [
        `a pipe ${place} the friction jump`,
        new PipeFormula({ ...law, resistance: 900 }, gas, 0, jump.pause),
        [4, 3.9, position],
      ],
    ]),
    ...[0.04, -0.02, law.criticalFlow + pause / 2, -0.2].map((position) => [
      `a pipe with fittings at ${position}`,
      new PipeFormula(fitted, gas, 0, pause),
      [4, 3.9, position],
    ]),
    ['a smoothed pipe with fittings', new PipeFormula(fitted, gas, 0.5), [40, 41, -0.3]],
    ['a turbulent pipe', new PipeFormula(law, gas, 0), [62, 48, 300]],
    ['a pipe against its direction', new PipeFormula({ ...law, lift: -0.1 }, gas, 0), [5, 9, -0.4]],
    ['a laminar pipe', new PipeFormula({ ...law, resistance: 900 }, gas, 0), [4, 3.9, 0.02]],
    ['a smoothed pipe at a low flow', new PipeFormula({ ...law, resistance: 90 }, gas, 0.5), [40, 41, -0.3]],
    ['a drag', new DragFormula(gas, 0), [120, 30]],
    ['a smoothed drag against the flow', new DragFormula(gas, 4), [-1, 2]],
    ['a compressor map', new Biquadratic([1, -2, 3, 0.4, 5, -0.6, 7, 0.8, -0.9]), [1.3, 0.7]],
    ['a head', new Monomial([1, 0.23, -0.23]), [0.9, 70, 50]],
    ['a square at 0', new Monomial([2]), [0]],
    ['a smoothed absolute value', new Absolute(0.01), [-0.05]],
    ['a soft minimum', new SoftMinimum(0.3), [0.2, 1.5]],
  ])('has the derivatives of its value: %s', (_, formula, args) => {
    const derive = (x) => {
      const [gradient, hessian] = [new Float64Array(args.length), new Float64Array(6)];
      formula.derive(x, gradient, hessian);
      return { gradient, hessian };
    };
    const x = new Float64Array(args);
    const { gradient, hessian } = derive(x);
    args.forEach((_, i) => {
      const axis = args.map((__, j) => Number(i === j));
      const row = args.map((__, j) => hessian[(Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j)]);
      expectClose(
        [gradient[i]],
        slope((at) => [formula.value(at)], x, axis, 1e-5),
        1e-6,
      );
      expectClose(
        row,
        slope((at) => derive(at).gradient, x, axis, 1e-5),
        1e-6,
      );
    });
  });
});

function expectExactDerivatives(problem, random) {
  const { start, jacobianPattern, hessianPattern, constraintLower } = problem;
  const draw = (array, lower, upper) => array.map(() => random.between(lower, upper));
  const x = start.map((value) => value + random.between(0.05, 0.2));
  const direction = draw(start, -1, 1);
  const multipliers = draw(constraintLower, -1, 1);
  const filled = (length, fill) => {
    const out = new Float64Array(length);
    fill(out);
    return out;
  };
  const jacobian = (at) => filled(jacobianPattern.rows.length, (out) => problem.jacobian(at, out));
  const product = (length, targets, sources, values, vector) =>
    filled(length, (out) =>
      values.forEach((value, entry) => (out[targets[entry]] += value * vector[sources[entry]])),
    );

  const rows = (at) => filled(multipliers.length, (out) => problem.constraints(at, out));
  const alongRows = product(
    multipliers.length,
    jacobianPattern.rows,
    jacobianPattern.columns,
    jacobian(x),
    direction,
  );
  expectClose(alongRows, slope(rows, x, direction, 1e-6), 1e-4);

  const hessian = filled(hessianPattern.rows.length, (out) => problem.hessian(x, 1, multipliers, out));
  const mirrored = hessian.map((value, entry) =>
    hessianPattern.rows[entry] === hessianPattern.columns[entry] ? 0 : value,
  );
  const lower = product(x.length, hessianPattern.rows, hessianPattern.columns, hessian, direction);
  const upper = product(x.length, hessianPattern.columns, hessianPattern.rows, mirrored, direction);
  const lagrangianGradient = (at) =>
    product(x.length, jacobianPattern.columns, jacobianPattern.rows, jacobian(at), multipliers);
  expectClose(
    lower.map((value, at) => value + upper[at]),
    slope(lagrangianGradient, x, direction, 1e-6),
    1e-4,
  );
}

describe('the whole model, with every kind of element', () => {
  const variants = [
    { exact: true },
    { addPressure: addYieldingPressure },
    ...FORMULATIONS.map((formulation) => ({ formulation })),
    ...RESISTOR_MODELS.map((resistors) => ({ resistors })),
  ];
  test.each(variants)('has exact derivatives with %o', (options) => {
    for (const seed of seeds(6)) {
      const { grid } = taskOf(plant(seed, { nodes: 40, supplyRanges: true }));
      // Presolve adds arcs whose two ends share one pressure.
      for (const each of [grid, presolve(grid).grid])
        expectExactDerivatives(poseProblem(each, options).problem, new Random(seed));
    }
  });

  test.each([{}, { exact: true, jumps: true }])(
    'has them for other gases, laws and scales with %o',
    (options) => {
      for (const seed of seeds(40)) {
        const { grid } = taskOf(plantWidely(seed, { law: seed % 2 ? 'real' : 'given' }));
        expectExactDerivatives(poseProblem(grid, options).problem, new Random(seed));
      }
    },
  );
});
