// Code that needs only the callback interface imports ./solver.js, which loads far less.
export { solveConditional, type ConditionalOptions, type ConditionalSolution } from './conditional/solve.js';
export type { ConditionalProblem } from './conditional/system.js';
export { cyclicReduction, type CyclicReductionOptions } from './cyclic/cyclic-reduction.js';
export { DenseKkt } from './linear/dense-kkt.js';
export type { CompiledModel } from './modelling/compile.js';
export type { Expression, Operand } from './modelling/expression.js';
export * from './modelling/functions.js';
export { Model, type ModelSolution, type Range } from './modelling/model.js';
export type {
  BarrierMode,
  BarrierRule,
  MpccScheme,
  PenaltyUpdate,
  Regularization,
  SolveOptions,
  SolverOptions,
} from './options.js';
export type * from './problem.js';
export type * from './solution.js';
export { Solver, solve } from './solver.js';
