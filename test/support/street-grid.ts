// Square low-pressure grids on hilly ground, in which many pipes are laminar or sit in the friction jump.

import { Random } from './planted/random.js';

const ATMOSPHERE = 1.01325;
const OPEN = { lower: -Infinity, upper: Infinity };
const GAS = {
  normDensity: 0.8,
  molarMass: 18,
  pseudocriticalPressure: 46,
  pseudocriticalTemperature: 200,
  gasTemperature: 288.15,
};

/**
 * A side × side grid that is fed at 20 to 100 mbar, and whose load makes some feasible and some not. With
 * `regulators`, that many feed it from a main at 4 bar.
 */
export function streetGrid(seed: number, side: number, { regulators = 0 } = {}) {
  const random = new Random(seed);
  const [feed, hills, phase] = [random.between(0.02, 0.1), random.pick([3, 10, 30]), random.between(0, 6)];
  const load = (random.between(0.05, 1.5) * Math.sqrt(feed / 0.05) * Math.min(side / 10, 1)) / side ** 2;
  const limits = { lower: ATMOSPHERE + feed / 2, upper: ATMOSPHERE + random.pick([1, 1.2, 2]) * feed };
  const node = (id, kind, height, pressure) => ({
    id,
    kind,
    height,
    pressure,
    flow: { lower: 0, upper: 100 },
    ...(kind === 'source' && { gas: GAS, calorificValue: 40 }),
  });
  const [nodes, arcs, flows] = [[], [], []];
  const connect = (kind, from, to, fields) =>
    arcs.push({ kind, id: `${from}-${to}`, from, to, flow: { lower: -100, upper: 100 }, ...fields });
  const lay = (from, to, diameter = random.pick([0.05, 0.1, 0.15, 0.2])) =>
    connect('pipe', from, to, {
      length: random.between(50, 200),
      diameter,
      roughness: 1e-4,
      pressureMax: Infinity,
    });

  for (let at = 0; at < side * side; at++) {
    const [x, y] = [at % side, Math.floor(at / side)];
    const height = hills * (Math.sin(x / 7 + phase) + Math.cos(y / 5 + phase) + random.between(-0.1, 0.1));
    const isFeed = at === 0 && regulators === 0;
    nodes.push(
      node(
        `n${at}`,
        isFeed ? 'source' : 'sink',
        height,
        isFeed ? { ...limits, upper: ATMOSPHERE + feed } : limits,
      ),
    );
    flows.push(isFeed ? 0 : load * random.between(0, 2));
    if (x > 0) lay(`n${at - 1}`, `n${at}`);
    if (y > 0) lay(`n${at - side}`, `n${at}`);
  }
  if (regulators > 0) {
    nodes.unshift(node('main', 'source', 0, { lower: 3, upper: 5 }));
    flows.unshift(0);
  }
  const noLoss = { kind: 'fixed', pressureLoss: 0 };
  for (let at = 0; at < regulators; at++) {
    nodes.push({ ...node(`inlet${at}`, 'innode', 0, { lower: 2, upper: 5 }), flow: { lower: 0, upper: 0 } });
    lay('main', `inlet${at}`, 0.1);
    connect('controlValve', `inlet${at}`, `n${Math.floor(((at + 0.5) / regulators) * side * side)}`, {
      internalBypass: false,
      pressureInMin: 2,
      pressureOutMax: ATMOSPHERE + feed,
      inletLoss: noLoss,
      outletLoss: noLoss,
      pressureDifferential: { lower: 0, upper: 5 },
      ...(seed % 2 === 0 && { pressureSet: ATMOSPHERE + 0.8 * feed }),
    });
  }
  flows[0] = flows.reduce((sum, flow) => sum + flow, 0);
  const nominated = flows.map((flow, at) => ({
    id: nodes[at].id,
    type: at === 0 ? 'entry' : 'exit',
    flow: { lower: flow, upper: flow },
    power: OPEN,
    pressure: OPEN,
    contractPressure: OPEN,
  }));
  return {
    network: { title: 'Streets', nodes, arcs, decisionGroups: [], hasMachines: false, warnings: [] },
    nomination: {
      id: `streets_${seed}`,
      defaultPowerAndFlowZero: false,
      nodes: nominated,
      arcs: [],
      warnings: [],
    },
  };
}
