import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { planReduction } from '../../src/solver/cyclic/plan.js';
import { Share } from '../../src/solver/cyclic/share.js';
import { Team, teamOf } from '../../src/solver/cyclic/team.js';
import { cyclicReduction, DenseKkt, solve, Solver } from '../../src/solver/index.js';
import { SparseKkt } from '../../src/solver/linear/sparse-kkt.js';
import { ROOT } from '../support/paths.js';
import { seededRandom } from './support/random.js';
import { stagedMatrix, tanks } from './support/staged.js';

const [Serial, Parallel, Triple] = [1, 2, 3].map((threads) => cyclicReduction({ threads }));

function solved(solver, rightHandSide) {
  const vector = rightHandSide.slice();
  solver.solve(vector);
  return vector;
}

const distance = (a, b) => Math.max(0, ...a.map((value, at) => Math.abs(value - b[at])));

describe('the factorisation', () => {
  it.each([
    [[9]],
    [[6, 6]],
    [[5, 5, 5]],
    [Array(6).fill(5)],
    [Array(7).fill(4)],
    [Array(16).fill(3)],
    [[1, 22, 18, 0, 2, 1, 13]],
  ])('has the inertia and the solutions of the other solvers, for stages of %j variables', (sizes) => {
    const verdicts = new Set();
    for (let seed = 1; seed <= 12; seed++) {
      const random = seededRandom(seed);
      const matrix = stagedMatrix(random, sizes, [3, 1.2, -2][seed % 3]);
      const solvers = [DenseKkt, SparseKkt, Serial, Parallel, Triple].map((Kkt) => new Kkt(matrix));
      const [verdict, ...others] = solvers.map((solver) => solver.factor(false));
      verdicts.add(verdict);
      expect(others).toEqual(others.map(() => verdict));
      if (!verdict) continue;
      const side = matrix.diagonal.map(random.signed);
      const [dense, sparse, serial, ...parallel] = solvers.map((solver) => solved(solver, side));
      expect(distance(serial, dense)).toBeLessThan(1e-3);
      expect(distance(serial, sparse)).toBeLessThan(1e-3);
      expect(parallel).toEqual([serial, serial]);
    }
    expect(verdicts.size).toBe(2);
  });

  it('refuses a NaN anywhere, and can be used again, also precisely', () => {
    const random = seededRandom(3);
    const matrix = stagedMatrix(random, [4, 4, 4, 4]);
    const solver = new Parallel(matrix);
    matrix.values.forEach((value, entry) => {
      matrix.values[entry] = NaN;
      expect(solver.factor(false)).toBe(false);
      matrix.values[entry] = value;
    });
    const side = matrix.diagonal.map(random.signed);
    const dense = new DenseKkt(matrix);
    dense.factor();
    for (const precisely of [true, false]) {
      expect(solver.factor(precisely)).toBe(true);
      expect(distance(solved(solver, side), solved(dense, side))).toBeLessThan(precisely ? 1e-10 : 1e-3);
    }
  });
});

describe('a whole solve', () => {
  function compare({ problem, start }, options = {}) {
    let restored = false;
    const onIteration = ({ restoring }) => void (restored ||= restoring);
    const expected = solve(problem, start, options);
    const serial = solve(problem, start, { ...options, kktSolver: Serial, onIteration });
    expect(serial.status).toBe(expected.status);
    expect(solve(problem, start, { ...options, kktSolver: Parallel })).toEqual(serial);
    return { status: serial.status, restored, error: distance(serial.x, expected.x) };
  }

  it("finds the default solver's optimum, with fixed variables and slacks", () => {
    const { status, error } = compare(tanks(25, 6));
    expect(status).toBe('optimal');
    expect(error).toBeLessThan(1e-6);
  });

  it.each(['penalty', 'scholtes'])('takes pairs by the scheme %s', (mpcc) => {
    const { status, error } = compare(tanks(6, 3, { withPairs: true }), { mpcc });
    expect(status).toBe('optimal');
    expect(error).toBeLessThan(1e-5);
  });

  it('runs restoration', () => {
    expect(compare(tanks(9, 3, { largestFeed: 0.1 }))).toMatchObject({
      status: 'infeasible',
      restored: true,
    });
  });
});

describe('bad input', () => {
  const { problem } = tanks(4, 2);
  const last = problem.stages.length - 1;
  const across = { rows: Int32Array.of(0), columns: Int32Array.of(last) };

  it.each([
    [{ stages: undefined }, /declares its stages/],
    [{ stages: new Int32Array(2) }, /stages has 2 entries/],
    [{ stages: problem.stages.with(1, -1) }, /stages\[1\] is -1/],
    [
      { stages: problem.stages.map((stage) => 2 * stage) },
      /Constraint \d+ of stage 2 holds variable 0 of stage 0/,
    ],
    [{ hessianPattern: across }, /Hessian entry 0 joins/],
    [{ complementarity: { first: Int32Array.of(0), second: Int32Array.of(last - 2) } }, /Pair 0 joins/],
  ])('is a RangeError: %#', (change, message) => {
    const build = () => new Solver({ ...problem, ...change }, { kktSolver: Serial });
    expect(build).toThrow(RangeError);
    expect(build).toThrow(message);
  });

  it.each([0, 1.5, NaN, 1e6])('includes %d threads', (threads) => {
    expect(() => cyclicReduction({ threads })).toThrow(RangeError);
  });
});

describe('the workers', () => {
  const matrixOf = (seed) => stagedMatrix(seededRandom(seed), [5, 5, 5, 5]);

  it('serve many solvers in turn, and are replaced when they are gone', () => {
    const team = teamOf(1);
    const matrices = [1, 2, 3, 4].map(matrixOf);
    const solveAll = (solvers) => solvers.map((solver, at) => solved(solver, matrices[at].diagonal));
    const [serial, parallel] = [Serial, Parallel].map((Kkt) => matrices.map((matrix) => new Kkt(matrix)));
    for (const solver of [...serial, ...parallel]) expect(solver.factor(false)).toBe(true);
    expect(solveAll(parallel)).toEqual(solveAll(serial));
    expect(teamOf(1)).toBe(team);
    team.dismiss();
    expect(solveAll(parallel)).toEqual(solveAll(serial));
  });

  it.each([
    ['throw new Error("at the start")', /died: Error: at the start/],
    [
      '(await import("node:worker_threads")).workerData.orders.on("message", () => process.exit(3))',
      /died: exit code 3/,
    ],
  ])('do not hang the caller when they die: %s', (code, message) => {
    const team = new Team(1, `data:text/javascript,${encodeURIComponent(code)}`);
    const plan = planReduction(matrixOf(1), 2);
    expect(() => team.run('factor', plan, new Share(plan, 0))).toThrow(message);
    expect(team.isAlive).toBe(false);
  });

  it('load under tsx, and let the process end', () => {
    const script = `
      import { cyclicReduction, solve } from './src/solver/index.ts';
      import { tanks } from './test/solver/support/staged.ts';
      const { problem, start } = tanks(5, 2);
      console.log(solve(problem, start, { kktSolver: cyclicReduction({ threads: 2 }) }).status);`;
    const flags = ['--import', 'tsx', '--input-type=module', '--eval', script];
    expect(execFileSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8', timeout: 100_000 })).toBe(
      'optimal\n',
    );
  });
});
