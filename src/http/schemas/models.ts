// The library's `Network` and `Nomination`, as JSON has them.

import Type from 'typebox';
import { restrictionsSchema, setPointsSchema } from '../../formats/json/schema.js';
import type { Day, Period } from '../../network/day.js';
import type * as Machines from '../../network/machines.js';
import type * as Model from '../../network/network.js';
import type * as Nominated from '../../network/nomination.js';
import { FIRMNESSES } from '../../network/nomination.js';
import { choice, number, reference, text, Warnings, type Fields } from './common.js';
import { Operation } from './result.js';

const { Array: list, Object: object, Optional: optional, Literal: literal, Union: union } = Type;

const id = Type.String();
const limit = (unit: string) =>
  Type.Unsafe({ type: ['number', 'null'], description: `${unit} Null for no limit.` });
const range = (unit: string) => object({ lower: limit(unit), upper: limit(unit) });
const coefficients = (description: string) => list(Type.Number(), { description });
const [BAR, FLOW] = ['Absolute bar.', '1000 m³/h.'];

const Gas = object({
  normDensity: number('kg/m³.'),
  molarMass: number('kg/kmol.'),
  pseudocriticalPressure: number(BAR),
  pseudocriticalTemperature: number('K.'),
  gasTemperature: number('K.'),
} satisfies Fields<Model.GasProperties>);

const Node = object({
  id,
  kind: choice(['source', 'sink', 'innode']),
  height: number('m.'),
  pressure: range(BAR),
  flow: range(FLOW),
  gas: optional(Gas),
  calorificValue: optional(number('MJ/m³.')),
  position: optional(object({ x: Type.Number(), y: Type.Number() })),
  location: optional(object({ latitude: number('Degrees.'), longitude: number('Degrees.') })),
} satisfies Fields<Model.NetworkNode>);

const UNIT = {
  id,
  speed: range('1/min.'),
  drive: object({
    id,
    powerFunction: coefficients('Nine of ambient °C and speed, three of speed, or none.'),
    power: range('kW.'),
    energyRateFunction: coefficients('Three of the shaft power, or none.'),
  } satisfies Fields<Machines.Drive>),
};

export const CompressorUnit = union(
  [
    object({
      ...UNIT,
      kind: literal('turbo'),
      speedIsolines: coefficients('Head in kJ/kg: Σ a[3i + j] Vⁱ nʲ, for V in m³/s and n in 1/min.'),
      efficiencyIsolines: coefficients('Adiabatic efficiency, in the same form.'),
      surgeLine: coefficients('Head: b[0] + b[1] V + b[2] V².'),
      chokeLine: coefficients('In the same form.'),
    } satisfies Fields<Machines.TurboCompressor>),
    object({
      ...UNIT,
      kind: literal('piston'),
      operatingVolume: number('m³.'),
      efficiency: Type.Number(),
      maximalCompressionRatio: limit('Outlet over inlet pressure.'),
      maximalTorque: limit('kNm.'),
    } satisfies Fields<Machines.PistonCompressor>),
  ],
  { $id: 'CompressorUnit', description: 'A compressor with its drive.' },
);

const StationMachines = object({
  units: list(reference(CompressorUnit)),
  configurations: list(
    object({
      id,
      stages: list(list(reference(CompressorUnit)), {
        description: 'In series; the units of each run in parallel.',
      }),
    } satisfies Fields<Machines.Configuration>),
  ),
} satisfies Fields<Machines.StationMachines>);

const Loss = union([
  object({ kind: literal('fixed'), pressureLoss: number('Bar.') }),
  object({ kind: literal('drag'), dragFactor: Type.Number(), diameter: number('m.') }),
]);

const ARC = { id, from: text("A node's id."), to: text("A node's id."), flow: range(FLOW) };

const STATION = {
  ...ARC,
  internalBypass: Type.Boolean(),
  pressureInMin: limit(BAR),
  pressureOutMax: limit(BAR),
  inletLoss: Loss,
  outletLoss: Loss,
};

const Arc = union([
  object({
    ...ARC,
    kind: literal('pipe'),
    length: number('m.'),
    diameter: number('m.'),
    roughness: number('m.'),
    lossCoefficient: optional(number('ζ of bends and fittings, which adds to λL/D.')),
    pressureMax: limit(BAR),
  } satisfies Fields<Model.Pipe>),
  object({ ...ARC, kind: literal('shortPipe') } satisfies Fields<Model.ShortPipe>),
  object({ ...ARC, kind: literal('resistor'), loss: Loss } satisfies Fields<Model.Resistor>),
  object({
    ...ARC,
    kind: literal('valve'),
    pressureDifferentialMax: limit('Bar.'),
  } satisfies Fields<Model.Valve>),
  object({
    ...STATION,
    kind: literal('controlValve'),
    pressureDifferential: range('Bar.'),
    pressureSet: optional(number(BAR)),
  } satisfies Fields<Model.ControlValve>),
  object({
    ...STATION,
    kind: literal('compressorStation'),
    machines: optional(StationMachines),
  } satisfies Fields<Model.CompressorStation>),
]);

const Switch = object({
  arc: id,
  open: Type.Boolean({ description: 'False: closed. True: any other state, or the one in `mode`.' }),
  mode: optional(choice(['open', 'closed', 'bypass', 'active'])),
  configuration: optional(id),
  direction: optional(choice(['forward', 'backward'])),
} satisfies Fields<Model.Switch>);

export const NetworkModel = object(
  {
    title: Type.String(),
    nodes: list(Node),
    arcs: list(Arc),
    decisionGroups: list(object({ id, decisions: list(object({ id, switches: list(Switch) })) })),
    hasMachines: Type.Boolean({ description: 'Whether a .cs file was given.' }),
    own: optional(Type.Unsafe({ $ref: 'NominationModel#' })),
    warnings: Warnings,
  } satisfies Fields<Model.Network>,
  { $id: 'NetworkModel', description: 'A network as it was read.' },
);

const NominatedNode = object({
  id,
  type: choice(['entry', 'exit', 'innode']),
  flow: range(FLOW),
  power: range('kW.'),
  pressure: range(BAR),
  contractPressure: range(BAR),
  firmness: Type.Optional(choice(FIRMNESSES)),
  calorificValue: optional(number('MJ/m³.')),
  gas: optional(Type.Partial(Gas)),
} satisfies Fields<Nominated.NominatedNode>);

const NominatedArc = object({
  id,
  pressureMax: optional(limit(BAR)),
  pressureSet: optional(number(BAR)),
  ambientTemperature: optional(number('K.')),
} satisfies Fields<Nominated.NominatedArc>);

export const NominationModel = object(
  {
    id,
    defaultPowerAndFlowZero: Type.Boolean(),
    ambientTemperature: optional(number('K.')),
    nodes: list(NominatedNode),
    arcs: list(NominatedArc),
    gasLaw: optional(
      object({
        compressibility: coefficients('Of z(p), lowest first, for p in bar.'),
        viscosity: number('kg/(m s).'),
        isentropicExponent: Type.Number(),
      }),
    ),
    restrictions: optional(Type.Unsafe(restrictionsSchema)),
    setPoints: optional(Type.Unsafe(setPointsSchema)),
    warnings: Warnings,
  } satisfies Fields<Nominated.Nomination>,
  { $id: 'NominationModel', description: 'A nomination as it was read.' },
);

export const DayModel = object(
  {
    id,
    periods: list(
      object({
        minutes: Type.Number(),
        nomination: reference(NominationModel),
        clock: optional(text('When it begins.')),
      } satisfies Fields<Period>),
    ),
    end: optional(choice(['free'])),
    start: optional(reference(Operation)),
    restrictions: optional(Type.Unsafe(restrictionsSchema)),
    warnings: Warnings,
  } satisfies Fields<Day>,
  { $id: 'DayModel', description: 'A gas day as it was read.' },
);
