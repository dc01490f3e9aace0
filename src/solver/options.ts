import type { KktSolverClass } from './linear/kkt.js';
import type { IterationInfo, Multipliers } from './solution.js';

const CHOICES = {
  barrierRule: ['ipopt', 'loqo', 'mehrotra'],
  barrierMode: ['monotone', 'mixed'],
  mpcc: ['penalty', 'scholtes', 'two-sided', 'elimination'],
  penaltyUpdate: ['each-barrier', 'after-convergence'],
  regularization: ['structured', 'plain'],
} as const;

type OptionValue<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];
export type BarrierRule = OptionValue<'barrierRule'>;
export type BarrierMode = OptionValue<'barrierMode'>;
export type MpccScheme = OptionValue<'mpcc'>;
export type PenaltyUpdate = OptionValue<'penaltyUpdate'>;
export type Regularization = OptionValue<'regularization'>;

/** What may differ from one solve to the next. */
export interface SolveOptions {
  /** On the scaled KKT error. Default 1e-8. */
  tolerance?: number;
  /** On the KKT error of a run that ends as `acceptable`. Default: 100 times `tolerance`. */
  acceptableTolerance?: number;
  /** On the unscaled constraint violation. Default 1e-7, or `tolerance` if that is larger. */
  constraintTolerance?: number;
  /** On min(first, second) of each pair. Default 1e-6, or `tolerance` if that is larger. */
  complementarityTolerance?: number;
  /** Default 3000. */
  maxIterations?: number;
  /** Default 0.1; with a warm start, 1e-4. */
  initialBarrier?: number;
  /** How far the start is moved inside its bounds, relatively. Default 0.01; with a warm start, 1e-4. */
  boundPush?: number;
  /** The `multipliers` of an earlier solution. */
  warmStart?: Multipliers;
  /** Scale down the functions whose gradients are large at the start. Default true. */
  scaling?: boolean;
  /** Minimise the constraint violation when the line search fails, rather than stall. Default true. */
  restoration?: boolean;
  /** Default 'ipopt'. */
  barrierRule?: BarrierRule;
  /** 'mixed' applies the rule in every iteration while that makes progress. Default 'monotone'. */
  barrierMode?: BarrierMode;
  /** The most of Gondzio's correctors per iteration. Default 0. */
  centralityCorrectors?: number;
  /** How dependent equations are treated. Default 'structured'. */
  regularization?: Regularization;
  /** Wan's μ(ρ), the default, or ρ(μ). */
  penaltyUpdate?: PenaltyUpdate;
  /** Default 1. */
  initialPenalty?: number;
  /** Default 1e10. Equal to `initialPenalty`, it fixes the penalty. */
  maxPenalty?: number;
  /** Called at the start and after every step. Returning 'stop' ends the run. */
  onIteration?: (info: Readonly<IterationInfo>) => 'stop' | undefined | void;
  /** Gets the lines of an iteration log: `console.log`, for one. */
  log?: (line: string) => void;
}

/** What shapes the workspace, and the defaults of every solve. */
export interface SolverOptions extends SolveOptions {
  /** Default 'penalty'. */
  mpcc?: MpccScheme;
  /** Default: the sparse factorisation. */
  kktSolver?: KktSolverClass;
}

type WithoutDefault = 'warmStart' | 'onIteration' | 'log';
export type Settings = Required<Omit<SolveOptions, WithoutDefault>> & Pick<SolveOptions, WithoutDefault>;

type NumericOption = {
  [Key in keyof Settings]-?: Settings[Key] extends number ? Key : never;
}[keyof Settings];

export function resolveSettings(defaults: SolveOptions, options: SolveOptions): Settings {
  const given = <Key extends keyof SolveOptions>(key: Key) => options[key] ?? defaults[key];
  const positive = (name: NumericOption, fallback: number) => {
    const value = given(name) ?? fallback;
    if (!(value > 0)) throw new RangeError(`The option ${name} must be positive, not ${value}.`);
    return value;
  };
  const count = (name: NumericOption, fallback: number) =>
    (given(name) ?? fallback) === 0 ? 0 : positive(name, fallback);
  const tolerance = positive('tolerance', 1e-8);
  const warmStart = given('warmStart');
  return {
    tolerance,
    acceptableTolerance: positive('acceptableTolerance', 100 * tolerance),
    constraintTolerance: positive('constraintTolerance', Math.max(1e-7, tolerance)),
    complementarityTolerance: positive('complementarityTolerance', Math.max(1e-6, tolerance)),
    maxIterations: count('maxIterations', 3000),
    initialBarrier: positive('initialBarrier', warmStart ? 1e-4 : 0.1),
    boundPush: positive('boundPush', warmStart ? 1e-4 : 0.01),
    warmStart,
    scaling: given('scaling') ?? true,
    restoration: given('restoration') ?? true,
    barrierRule: checkChoice('barrierRule', given('barrierRule') ?? 'ipopt'),
    barrierMode: checkChoice('barrierMode', given('barrierMode') ?? 'monotone'),
    centralityCorrectors: count('centralityCorrectors', 0),
    regularization: checkChoice('regularization', given('regularization') ?? 'structured'),
    penaltyUpdate: checkChoice('penaltyUpdate', given('penaltyUpdate') ?? 'each-barrier'),
    initialPenalty: positive('initialPenalty', 1),
    maxPenalty: positive('maxPenalty', 1e10),
    onIteration: given('onIteration'),
    log: given('log'),
  };
}

export function checkChoice<Name extends keyof typeof CHOICES>(
  name: Name,
  value: OptionValue<Name>,
): OptionValue<Name> {
  const choices: readonly string[] = CHOICES[name];
  if (!choices.includes(value))
    throw new RangeError(`The option ${name} must be one of ${choices.join(', ')}, not ${value}.`);
  return value;
}
