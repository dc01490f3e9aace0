// Units: absolute bar, 1000 m³/h at normal conditions, kW, 1/min.

import type { Certificate } from './certificate.js';
import type { Arc, ArcState } from './network.js';
import type { Restrictions, SetPoints } from './nomination.js';
import type { Warning } from './warning.js';

export type Verdict = 'feasible' | 'infeasible' | 'undecided';
export const COMPRESSOR_MODELS = ['idealized', 'detailed'] as const;
export type CompressorModel = (typeof COMPRESSOR_MODELS)[number];

export interface GasLaw {
  law: 'aga' | 'real' | 'given';
  /** z(p) = Σ compressibility[i] pⁱ */
  compressibility: number[];
  /** kg/(m s) */
  viscosity: number;
  isentropicExponent: number;
}

/** By how much a verified operation may miss a law. */
export interface Tolerances {
  pressure: number;
  flow: number;
}

export interface NodeOperation {
  id: string;
  pressure: number;
  /** Negative where gas leaves the network. */
  supply: number;
}

export interface UnitOperation {
  id: string;
  flow: number;
  inletPressure: number;
  outletPressure: number;
  speed: number;
  power: number;
  /** Absent where the drive has no fuel curve. */
  fuel?: number;
  /** m³/s at the inlet. */
  volumeFlow: number;
  /** kJ/kg */
  head: number;
  efficiency: number;
}

export interface ArcOperation {
  id: string;
  kind: Arc['kind'];
  flow: number;
  /** Valves, control valves and compressor stations. */
  state?: ArcState;
  /** Active stations under the detailed model. */
  configuration?: string;
  units?: UnitOperation[];
  /** In a day, of a pipe of several cells: their flows, of which `flow` is the mean, and the pressures between them. */
  cells?: { flows: number[]; pressures: number[] };
}

/** Every node and arc of the network as given, in its order. */
export interface Operation {
  nodes: NodeOperation[];
  arcs: ArcOperation[];
  decisions: { group: string; decision: string }[];
}

export interface Bottleneck {
  /** A node, an arc or a decision group. */
  id: string;
  message: string;
}

/** The strongest kind of argument that a proof of infeasibility needed. */
export type ProofArgument = 'bounds' | 'balance' | 'propagation' | 'relaxation' | 'branching';

export interface Proof {
  argument: ProofArgument;
  /** How many cases were refuted; 1 without branching. */
  cases: number;
}

/** What cannot hold together, as the proof has it. */
export interface Conflict {
  /** The nomination stays infeasible without the limits of any other node. */
  limits: PressureLimit[];
  /** The nominated supplies at the heart of it; negative ones leave the network. */
  flows: { id: string; supply: number }[];
  /** The arcs at which it shows. */
  elements: string[];
}

export interface Diagnosis {
  bottlenecks: Bottleneck[];
  /** With the verdict `infeasible`, where one was found in time. */
  conflict?: Conflict;
  /** With the verdict `infeasible`. */
  proof?: Proof;
}

/** A balanced cut of entries and exits that makes the nomination feasible. */
export interface Curtailment {
  /** The flow that is no longer transported. */
  total: number;
  /** The nodes whose supply changes; negative supplies leave the network. */
  nodes: { id: string; nominated: number; curtailed: number }[];
  /** Verified against the nomination with those supplies. */
  operation: Operation;
  /** Where the cut changes the mixture so much that the result's `real` law no longer fits it. */
  gas?: GasLaw;
}

export interface Headroom {
  /** The largest factor found by which all flows can be scaled; at least 1. */
  factor: number;
  /** Verified against the scaled nomination. */
  operation: Operation;
  /** As in a curtailment. */
  gas?: GasLaw;
}

export interface Optimum {
  objective: 'fuel';
  /** Of the result's operation, in kW. */
  value: number;
  /** The operation that decided the verdict. */
  first: { value: number; operation: Operation };
  saving: number;
}

export interface PressureLimit {
  /** A node. Its limit is the tightest that the network, its pipes and the nomination set there. */
  id: string;
  limit: 'pressureMin' | 'pressureMax';
  given: number;
}

/** Changes of pressure limits that make the nomination feasible as it stands. */
export interface Relaxation {
  limits: (PressureLimit & { needed: number })[];
  /** Verified against the changed limits. */
  operation: Operation;
}

/** How much more can go from an entry to an exit. */
export interface Capacity {
  from: string;
  to: string;
  /** Verified. */
  extra: number;
  /** More is proved impossible; null where no such amount was found. */
  bound: number | null;
  operation: Operation;
  /** As in a curtailment. */
  gas?: GasLaw;
  /** Why a little more than the bound cannot be transported. */
  binding?: Diagnosis;
}

export interface DayStep {
  /** From 0. */
  period: number;
  minutes: number;
  /** At the step's end, in 1000 m³. */
  linePack: number;
  operation: Operation;
}

/** A change of a state or a configuration, at the beginning of a period. */
export interface Switching {
  period: number;
  /** The period's clock time, or else the time since the start. */
  time: string;
  id: string;
  from: string;
  to: string;
}

export const REGULATOR_CASES = ['holding', 'wide-open', 'idle', 'shut'] as const;
export type RegulatorCase = (typeof REGULATOR_CASES)[number];

export interface ValidationResult {
  nomination: string;
  file?: string;
  verdict: Verdict;
  compressorModel: CompressorModel;
  summary: string;
  /** When feasible. */
  operation?: Operation;
  /** When not feasible. */
  diagnosis?: Diagnosis;
  /** On request, when not feasible and a cut was found in time. */
  curtailment?: Curtailment;
  /** On request, when feasible. */
  headroom?: Headroom;
  /** On request, when feasible. */
  optimum?: Optimum;
  /** On request, when not feasible and changes were found in time. */
  relaxation?: Relaxation;
  /** On request, when infeasible and it was made in time. */
  certificate?: Certificate;
  /** Those of the nomination and of the options, under which all of the result holds. */
  restrictions?: Restrictions;
  /** In an outage study: the element that this result takes out. */
  outage?: string;
  /** For that question, when feasible. */
  capacity?: Capacity;
  /** This and the next three are a simulation's. Its `operation` need not keep the limits. */
  status?: 'solved' | 'failed';
  violations?: { id: string; law: string; message: string; excess?: number }[];
  setPoints?: SetPoints;
  regulators?: { id: string; case: RegulatorCase }[];
  /** This and the next two are a feasible day's, which has no `operation`. */
  start?: Operation;
  steps?: DayStep[];
  switchings?: Switching[];
  /** Of a day that is not feasible: the period by whose end it fails. */
  failingPeriod?: number;
  /** Absent in results of the first release, which hold under `aga` and within 1e-3. */
  gas?: GasLaw;
  tolerances?: Tolerances;
  warnings: Warning[];
  stats: { seconds: number; iterations: number };
}

/** Stands in a batch for a file that gave no result. */
export interface FailedFile {
  file: string;
  error: { code: string; message: string; line?: number; element?: string };
}
