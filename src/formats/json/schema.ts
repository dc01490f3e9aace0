// A plain object, so that reading a nomination loads no schema library.

const positive = (description: string) => ({ type: 'number', exclusiveMinimum: 0, description }) as const;
const celsius = (description: string) =>
  ({ type: 'number', exclusiveMinimum: -273.15, description: `${description}, in °C.` }) as const;

const amount = (description: string) =>
  ({
    description: `${description} A number fixes it; \`min\` and \`max\` give a range to choose from.`,
    anyOf: [
      { type: 'number' },
      {
        type: 'object',
        additionalProperties: false,
        properties: { min: { type: 'number' }, max: { type: 'number' } },
      },
    ],
  }) as const;

export const gasSchema = {
  type: 'object',
  description: "At a source: the properties of its gas that differ from the network's.",
  additionalProperties: false,
  properties: {
    normDensity: positive('In kg/m³.'),
    molarMass: positive('In kg/kmol.'),
    pseudocriticalPressure: positive('In absolute bar.'),
    pseudocriticalTemperatureKelvin: positive('In K.'),
    temperatureCelsius: celsius('The temperature of the gas'),
  },
} as const;

export const gasLawSchema = {
  type: 'object',
  description: "The gas law for the whole network. A result's `gas` can be pasted here.",
  required: ['compressibility', 'viscosity', 'isentropicExponent'],
  additionalProperties: false,
  properties: {
    law: { type: 'string', description: 'As in a result; not read.' },
    compressibility: {
      type: 'array',
      items: { type: 'number' },
      minItems: 1,
      maxItems: 9,
      description: 'z₀, z₁, … of z(p) = Σ zᵢ pⁱ, with p in absolute bar. z₀ lies between 0.2 and 2.',
    },
    viscosity: { type: 'number', minimum: 1e-6, maximum: 1e-3, description: 'In kg/(m s).' },
    isentropicExponent: { type: 'number', minimum: 1.01, maximum: 2, description: 'κ, for compression.' },
  },
} as const;

export const nodeSchema = {
  type: 'object',
  required: ['id'],
  additionalProperties: false,
  properties: {
    id: { type: 'string', description: 'A node of the network.' },
    type: {
      type: 'string',
      enum: ['entry', 'exit', 'innode'],
      description:
        'By default a source is an entry and a sink an exit. With `innode`, at an inner node, ' +
        "`pressure` replaces the network's range instead of narrowing it.",
    },
    flow: amount('Into the network at an entry, out of it at an exit, in 1000 m³/h at normal conditions.'),
    power: amount('In place of `flow`, in kW.'),
    pressure: amount("Narrows the network's range, in absolute bar."),
    calorificValue: positive("In MJ/m³, for converting `power`; by default the network's."),
    gas: gasSchema,
    firmness: {
      type: 'string',
      enum: ['firm', 'interruptible'],
      description: 'A curtailment cuts interruptible flows first, then unmarked ones, and firm ones last.',
    },
  },
} as const;

export const arcSchema = {
  type: 'object',
  required: ['id'],
  additionalProperties: false,
  properties: {
    id: { type: 'string', description: 'An arc of the network.' },
    pressureMax: { type: 'number', description: 'For a pipe: a limit at both its ends, in absolute bar.' },
    pressureSet: {
      type: 'number',
      description: 'For a control valve: its outlet pressure when active, in absolute bar.',
    },
    ambientTemperatureCelsius: celsius('For a compressor station: the air temperature at its drives'),
  },
} as const;

const STATES = ['open', 'closed', 'bypass', 'active'] as const;

export const restrictionsSchema = {
  type: 'object',
  description: 'What holds beyond the limits in the files.',
  additionalProperties: false,
  properties: {
    out: {
      type: 'array',
      items: { type: 'string' },
      description: 'Arcs, and compressor units as `station/unit`, that are out of service.',
    },
    locked: {
      type: 'object',
      additionalProperties: { type: 'string', enum: STATES },
      description: "The one state that an arc may have, by the arc's id.",
    },
    minExitPressure: { type: 'number', description: 'The least pressure at every exit, in absolute bar.' },
    minExitOverpressure: {
      type: 'number',
      description: "The same, in bar over the air's at the exit's height.",
    },
  },
} as const;

export const heldNodeSchema = {
  type: 'object',
  required: ['id', 'pressure'],
  additionalProperties: false,
  properties: {
    id: { type: 'string', description: 'A node. An entry then supplies what is needed.' },
    pressure: positive('In absolute bar.'),
  },
} as const;

export const settingSchema = {
  type: 'object',
  required: ['id'],
  additionalProperties: false,
  properties: {
    id: { type: 'string', description: 'A valve, a control valve or a compressor station.' },
    state: { type: 'string', enum: STATES, description: '`active` goes without saying beside a set point.' },
    outletPressure: positive('For a control valve or a station, in absolute bar.'),
    ratio: { type: 'number', minimum: 1, description: 'For a station: outlet over inlet pressure.' },
    configuration: { type: 'string', description: 'For a station: the machines whose limits are checked.' },
  },
} as const;

export const setPointsSchema = {
  type: 'object',
  description:
    'For a simulation. Valves that are not listed are open, control valves and stations in bypass.',
  additionalProperties: false,
  properties: {
    description: { type: 'string', description: 'A note; not read.' },
    nodes: { type: 'array', items: heldNodeSchema },
    arcs: { type: 'array', items: settingSchema },
  },
} as const;

/** The JSON form of a nomination, as a JSON Schema without references that OpenAPI 3.1 takes as it is. */
export const nominationSchema = {
  title: 'Nomination',
  description: 'What is to enter and leave a network, and at which pressures.',
  type: 'object',
  required: ['nodes'],
  additionalProperties: false,
  properties: {
    $schema: { type: 'string', description: 'For editors; not read.' },
    id: { type: 'string', description: "The nomination's name in the result; by default the file's." },
    description: { type: 'string', description: 'A note; not read.' },
    defaultPowerAndFlowZero: {
      type: 'boolean',
      description:
        "Whether sources and sinks that are left out have no flow. By default they keep the network's range.",
    },
    ambientTemperatureCelsius: celsius('The air temperature at compressor drives, 15 by default'),
    gas: gasLawSchema,
    nodes: { type: 'array', items: nodeSchema },
    arcs: { type: 'array', items: arcSchema },
    restrictions: restrictionsSchema,
    setPoints: setPointsSchema,
  },
} as const;
