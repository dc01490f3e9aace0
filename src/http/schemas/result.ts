import Type from 'typebox';
import { restrictionsSchema, setPointsSchema } from '../../formats/json/schema.js';
import type * as Results from '../../network/result.js';
import { COMPRESSOR_MODELS, REGULATOR_CASES } from '../../network/result.js';
import { QUESTIONS } from '../../questions/index.js';
import { choice, count, number, reference, text, Warnings, type Fields } from './common.js';

const { Array: list, Object: object, Optional: optional } = Type;

const addedFields = Object.values(QUESTIONS).flatMap(({ resultFields = {} }) => Object.entries(resultFields));

const Unit = object({
  id: Type.String(),
  flow: number('1000 m³/h.'),
  inletPressure: number('Absolute bar.'),
  outletPressure: number('Absolute bar.'),
  speed: number('1/min.'),
  power: number('kW at the shaft.'),
  fuel: optional(number('kW. Absent where the drive has no fuel curve.')),
  volumeFlow: number('m³/s at the inlet.'),
  head: number('kJ/kg.'),
  efficiency: number('Adiabatic, between 0 and 1.'),
} satisfies Fields<Results.UnitOperation>);

const Node = object({
  id: Type.String(),
  pressure: number('Absolute bar.'),
  supply: number('1000 m³/h; negative where gas leaves the network.'),
} satisfies Fields<Results.NodeOperation>);

const Arc = object({
  id: Type.String(),
  kind: choice(['pipe', 'shortPipe', 'resistor', 'valve', 'controlValve', 'compressorStation']),
  flow: number('1000 m³/h, signed along the arc.'),
  state: optional(
    choice(['open', 'closed', 'bypass', 'active'], { description: 'Of arcs that can be switched.' }),
  ),
  configuration: optional(text('Of an active station under the detailed model.')),
  units: optional(list(Unit)),
  cells: optional(
    object(
      { flows: list(Type.Number()), pressures: list(Type.Number()) },
      { description: 'In a day, of a pipe of several cells: their flows, and the pressures between them.' },
    ),
  ),
} satisfies Fields<Results.ArcOperation>);

export const Operation = object(
  {
    nodes: list(Node),
    arcs: list(Arc),
    decisions: list(object({ group: Type.String(), decision: Type.String() })),
  } satisfies Fields<Results.Operation>,
  {
    $id: 'Operation',
    description: 'A verified state of every node and arc. The summary form leaves it out.',
  },
);

const GasLaw = object(
  {
    law: choice(['aga', 'real', 'given']),
    compressibility: list(Type.Number(), {
      description: 'The coefficients of z(p), lowest first, for p in bar.',
    }),
    viscosity: number('kg/(m s).'),
    isentropicExponent: Type.Number(),
  } satisfies Fields<Results.GasLaw>,
  {
    description:
      "The gas law that was used. Within a part of a result, only where it differs from the result's.",
  },
);

const Tolerances = object(
  { pressure: number('Bar.'), flow: number('1000 m³/h.') } satisfies Fields<Results.Tolerances>,
  {
    description: 'By how much a verified operation may miss a law. 0.001 each in a result that states none.',
  },
);

const Proof = object({
  argument: text('The strongest kind of argument that the proof needed.'),
  cases: count('How many cases were refuted.'),
} satisfies Fields<Results.Proof>);

const LIMIT = {
  id: text('A node. Its limit is the tightest that the network, its pipes and the nomination set there.'),
  limit: choice(['pressureMin', 'pressureMax']),
  given: number('Absolute bar.'),
} satisfies Fields<Results.PressureLimit>;

const Conflict = object(
  {
    limits: list(object(LIMIT)),
    flows: list(object({ id: Type.String(), supply: number('1000 m³/h; negative at an exit.') })),
    elements: list(text('An arc.')),
  } satisfies Fields<Results.Conflict>,
  { description: 'The flows, the pressure limits and the arcs between them that cannot hold together.' },
);

const Optimum = object(
  {
    objective: choice(['fuel']),
    value: number("Of the result's operation, in kW."),
    first: object(
      { value: Type.Number(), operation: optional(reference(Operation)) },
      { description: 'The operation that decided the verdict.' },
    ),
    saving: number('Against the first, in kW.'),
  } satisfies Fields<Results.Optimum>,
  { description: 'On request, when feasible.' },
);

const Relaxation = object(
  {
    limits: list(object({ ...LIMIT, needed: number('Absolute bar.') })),
    operation: optional(reference(Operation)),
  } satisfies Fields<Results.Relaxation>,
  { description: 'On request: changes of pressure limits that make the nomination feasible.' },
);

const Certificate = object(
  {
    format: Type.Literal(1),
    sets: list(list(Type.Integer())),
    steps: list(list(Type.Unknown())),
  } satisfies Fields<NonNullable<Results.ValidationResult['certificate']>>,
  {
    description:
      'On request, when infeasible: a proof that `gasnova verify` checks. The summary form leaves it out.',
  },
);

const Diagnosis = object(
  {
    bottlenecks: list(object({ id: text('A node, an arc or a decision group.'), message: Type.String() })),
    conflict: optional(Conflict),
    proof: optional(Proof),
  } satisfies Fields<Results.Diagnosis>,
  { description: 'When not feasible.' },
);

const Curtailment = object(
  {
    total: number('The flow that is no longer transported, in 1000 m³/h.'),
    nodes: list(object({ id: Type.String(), nominated: Type.Number(), curtailed: Type.Number() })),
    operation: optional(reference(Operation)),
    gas: optional(GasLaw),
  } satisfies Fields<Results.Curtailment>,
  { description: 'On request: a balanced cut of entries and exits that is feasible.' },
);

const Headroom = object(
  {
    factor: number('The largest factor found by which all flows can be scaled.'),
    operation: optional(reference(Operation)),
    gas: optional(GasLaw),
  } satisfies Fields<Results.Headroom>,
  { description: 'On request, when feasible.' },
);

const Capacity = object(
  {
    from: text('The entry.'),
    to: text('The exit.'),
    extra: number('So much more is verified, in 1000 m³/h.'),
    bound: Type.Unsafe({
      type: ['number', 'null'],
      description: 'More is proved impossible. Null if nothing is.',
    }),
    operation: optional(reference(Operation)),
    gas: optional(GasLaw),
    binding: optional(
      object(Diagnosis.properties, { description: 'Why a little more than the bound fails.' }),
    ),
  } satisfies Fields<Results.Capacity>,
  { description: 'For that question, when the nomination is feasible.' },
);

const SIMULATION = {
  status: optional(
    choice(['solved', 'failed'], {
      description: "A simulation's. Its verdict is `feasible` if it keeps every limit, and else `undecided`.",
    }),
  ),
  violations: optional(
    list(
      object({
        id: Type.String(),
        law: Type.String(),
        message: Type.String(),
        excess: optional(Type.Number()),
      }),
      {
        description: 'The limits that a simulated operation breaks.',
      },
    ),
  ),
  setPoints: optional(Type.Unsafe(setPointsSchema)),
  regulators: optional(list(object({ id: Type.String(), case: choice(REGULATOR_CASES) }))),
};

const DAY = {
  start: optional(reference(Operation)),
  steps: optional(
    list(
      object({
        period: count('From 0.'),
        minutes: Type.Number(),
        linePack: number("At the step's end, in 1000 m³."),
        operation: optional(reference(Operation)),
      } satisfies Fields<Results.DayStep>),
      { description: 'Of a feasible day, after its `start`.' },
    ),
  ),
  switchings: optional(
    list(
      object({
        period: count('At whose beginning it happens.'),
        time: text('By the clock, or since the start.'),
        id: Type.String(),
        from: text('The state, and the configuration if there is one.'),
        to: Type.String(),
      } satisfies Fields<Results.Switching>),
    ),
  ),
  failingPeriod: optional(count('Of a day that is not feasible: the period by whose end it fails.')),
};

export const Result = object(
  {
    nomination: text("The scenario's id."),
    file: optional(text('Where it came from a file or an archive member.')),
    verdict: choice(['feasible', 'infeasible', 'undecided'], {
      description:
        '`feasible` is verified and `infeasible` proved; `undecided` is neither within the time limit.',
    }),
    compressorModel: choice(COMPRESSOR_MODELS),
    summary: text('One sentence for a dispatcher.'),
    operation: optional(reference(Operation)),
    diagnosis: optional(Diagnosis),
    curtailment: optional(Curtailment),
    headroom: optional(Headroom),
    optimum: optional(Optimum),
    relaxation: optional(Relaxation),
    certificate: optional(Certificate),
    restrictions: optional(Type.Unsafe(restrictionsSchema)),
    outage: optional(text('In an outage study: the element that this result takes out.')),
    capacity: optional(Capacity),
    ...SIMULATION,
    ...DAY,
    ...Object.fromEntries(addedFields.map(([name, schema]) => [name, optional(Type.Unsafe(schema))])),
    gas: optional(GasLaw),
    tolerances: optional(Tolerances),
    warnings: Warnings,
    stats: object({
      seconds: number("From the nomination's bytes to the checked result."),
      iterations: count('Of the interior-point method.'),
    }),
  } satisfies Fields<Results.ValidationResult>,
  { $id: 'Result', description: 'The verdict on one nomination.' },
);

export const Failure = object(
  {
    code: text('Stable, for programs.'),
    message: text('The file, the place and the cause.'),
    line: optional(Type.Integer()),
    element: optional(Type.String()),
  } satisfies Fields<Results.FailedFile['error']>,
  { description: 'Why a file has no verdict.' },
);

export const ResultLine = Type.Intersect(
  [
    object({ id: text('For `GET /v1/validations/{id}`.') }),
    Type.Union([reference(Result), object({ file: Type.String(), error: Failure })]),
  ],
  { $id: 'ResultLine', description: "One line of a batch's results: a result, or a file that gave none." },
);
