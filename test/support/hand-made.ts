// Small networks written by hand, for tests that need to know the answer.

const OPEN = { lower: -Infinity, upper: Infinity };
const WIDE = { lower: -5000, upper: 5000 };
const NO_LOSS = { kind: 'fixed', pressureLoss: 0 };
const GAS = {
  normDensity: 0.8,
  molarMass: 18,
  pseudocriticalPressure: 46,
  pseudocriticalTemperature: 195,
  gasTemperature: 283,
};

const DEFAULTS = {
  pipe: { length: 50_000, diameter: 0.5, roughness: 5e-5, pressureMax: Infinity },
  shortPipe: {},
  resistor: {},
  valve: { pressureDifferentialMax: Infinity },
  station: {
    internalBypass: true,
    pressureInMin: 0,
    pressureOutMax: Infinity,
    inletLoss: NO_LOSS,
    outletLoss: NO_LOSS,
  },
};
DEFAULTS.compressorStation = DEFAULTS.station;
DEFAULTS.controlValve = { ...DEFAULTS.station, pressureDifferential: { lower: 0, upper: Infinity } };

/** nodes: { id: [supply, least pressure, most pressure] }; arcs: [kind, id, from, to, other fields]. */
export function handMade(nodes, arcs, decisionGroups = []) {
  const kindOf = (supply) => (supply > 0 ? 'source' : supply < 0 ? 'sink' : 'innode');
  const entries = Object.entries(nodes);
  const network = {
    title: 'Hand-made',
    nodes: entries.map(([id, [supply, lower = 1, upper = 100]]) => ({
      id,
      kind: kindOf(supply),
      height: 0,
      pressure: { lower, upper },
      flow: { lower: 0, upper: supply === 0 ? 0 : 1e5 },
      ...(supply > 0 && { gas: GAS, calorificValue: 40 }),
    })),
    arcs: arcs.map(([kind, id, from, to, fields]) => ({
      kind,
      id,
      from,
      to,
      flow: WIDE,
      ...DEFAULTS[kind],
      ...fields,
    })),
    decisionGroups,
    hasMachines: false,
    warnings: [],
  };
  const nominated = entries
    .filter(([, [supply]]) => supply !== 0)
    .map(([id, [supply]]) => ({
      id,
      type: supply > 0 ? 'entry' : 'exit',
      flow: { lower: Math.abs(supply), upper: Math.abs(supply) },
      power: OPEN,
      pressure: OPEN,
      contractPressure: OPEN,
    }));
  return {
    network,
    nomination: { id: 'day', defaultPowerAndFlowZero: false, nodes: nominated, arcs: [], warnings: [] },
  };
}

/** A station of two piston compressors, one far thirstier than the other, that must lift a flow to 50 bar. */
export function boosted(flow) {
  const piston = (id, fuelPerPower) => ({
    id,
    kind: 'piston',
    speed: { lower: 100, upper: 300 },
    operatingVolume: 0.25,
    efficiency: 0.9,
    maximalCompressionRatio: 2,
    maximalTorque: Infinity,
    drive: {
      id,
      powerFunction: [],
      power: { lower: 0, upper: 1e5 },
      energyRateFunction: [500, fuelPerPower, 0],
    },
  });
  const units = [piston('thirsty', 6), piston('thrifty', 3)];
  const configurations = [[units[0]], [units[1]], units].map((stage, at) => ({
    id: `config_${at}`,
    stages: [stage],
  }));
  const given = handMade({ well: [flow, 30, 40], town: [-flow, 50, 70] }, [
    ['compressorStation', 'station', 'well', 'town', { machines: { units, configurations } }],
  ]);
  given.network.hasMachines = true;
  return given;
}
