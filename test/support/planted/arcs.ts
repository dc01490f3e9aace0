// Gives each link of a sketch the dimensions with which its pressures and flow meet the laws.

import type { Arc, Loss } from '../../../src/network/network.js';
import type { ArcOperation } from '../../../src/network/result.js';
import { fitMachines } from './machines.js';
import type { Planter } from './planter.js';
import { distance, JUMP_HEIGHT, type Link } from './sketch.js';

const WIDE_FLOW = 10_000;

export function fitArc(planter: Planter, link: Link, number: number): { arc: Arc; setting: ArcOperation } {
  const { random, nodeId } = planter;
  const { flowScale } = planter.options;
  const { role } = link;
  const working = role === 'controlValve' || role === 'compressorStation';
  const kind =
    role === 'open' || role === 'closed'
      ? random.pick(['valve', 'valve', 'valve', 'controlValve', 'compressorStation'])
      : role.replace('idleResistor', 'resistor');
  const state = working ? 'active' : role === 'open' && kind !== 'valve' ? 'bypass' : role;
  const id = `${kind}_${number}`;

  const reversed = !working && random.chance(0.4);
  const [from, to] = reversed ? [link.to, link.from] : [link.from, link.to];
  const flow = reversed ? 0 - link.flow : link.flow;
  // A closed arc need not keep its flow limits, so they may exclude 0.
  const centre = role === 'closed' ? flowScale * random.between(-20, 60) : flow;
  const limits = random.chance(planter.options.boundedShare / 3)
    ? planter.flowsAround(centre)
    : { lower: flow >= 0 && random.chance(0.1) ? 0 : -WIDE_FLOW, upper: WIDE_FLOW };

  const arc = { id, kind, from: nodeId(from), to: nodeId(to), flow: limits };
  const setting = { id, kind, flow, ...((working || role === 'open' || role === 'closed') && { state }) };
  const drop = link.from.pressure - link.to.pressure;
  if (kind === 'pipe') {
    const pressureMax = planter.ceiling(Math.max(from.pressure, to.pressure), 0.2);
    Object.assign(arc, link.pipe ?? fitJump(planter, link) ?? fitPipe(planter, link), { pressureMax });
  } else if (role === 'resistor') {
    arc.loss = fitLoss(planter, drop, link.from.pressure, link.flow);
  } else if (role === 'idleResistor') {
    arc.loss = { kind: 'fixed', pressureLoss: Math.abs(drop) * random.between(1, 2) };
  } else if (kind === 'valve') {
    arc.pressureDifferentialMax = planter.ceiling(Math.abs(drop));
  } else if (kind !== 'shortPipe') {
    // A station at rest is built for some other duty.
    const ratio = kind === 'controlValve' ? random.between(0.7, 0.95) : random.between(1.1, 1.4);
    const duty = working
      ? [to.pressure, flow]
      : [planter.scaled(from.pressure, ratio), flowScale * random.between(20, 200)];
    const running = fitStation(planter, arc, from.pressure, ...duty);
    arc.internalBypass = state === 'bypass' || random.chance(0.5);
    if (working) Object.assign(setting, running);
  }
  return { arc, setting };
}

/** A diameter that suits the distance, then the length that uses up the drop exactly. */
function fitPipe({ random, laws }: Planter, { from, to, flow }: Link) {
  const pipe = { length: distance(from, to), diameter: 0.5, roughness: random.pick([1e-5, 5e-5, 1e-4]) };
  const gap = (length) =>
    laws.pipeGap({ ...pipe, length }, to.height - from.height, from.pressure, to.pressure, flow);
  const stretch = () => gap(0) / (gap(0) - gap(pipe.length));
  pipe.diameter = Math.min(Math.max(Math.round(100 * pipe.diameter * stretch() ** -0.2) / 100, 0.05), 1.6);
  // The second pass removes the cancellation error of the first.
  pipe.length *= stretch();
  pipe.length *= stretch();
  return pipe;
}

/** Now and then, the diameter at which the flow is critical, and a length that needs a loss within the jump. */
function fitJump(planter: Planter, { from, to, flow }: Link) {
  const { random, laws, options, criticalFlow } = planter;
  if (!options.jumps || flow > 2 * criticalFlow || flow < 0.01 * criticalFlow || random.chance(0.6))
    return undefined;
  const pipe = { diameter: (flow + planter.jumpOffset()) / criticalFlow, roughness: 5e-5 };
  const half = (pipe.diameter * criticalFlow) / 2;
  const gap = (length) =>
    laws.pipeGap({ ...pipe, length }, to.height - from.height, from.pressure, to.pressure, half);
  const laminarLength = (1e6 * gap(0)) / (gap(0) - gap(1e6)) / 2;
  return { ...pipe, length: laminarLength / random.between(1, JUMP_HEIGHT) };
}

function fitLoss({ random, laws }: Planter, drop: number, inflowPressure: number, flow: number): Loss {
  if (drop === 0 || random.chance(0.5)) return { kind: 'fixed', pressureLoss: drop };
  const dragFactor = random.integer(2, 40);
  const atOneMetre = laws.lossAfter({ kind: 'drag', dragFactor, diameter: 1 }, inflowPressure, flow);
  return { kind: 'drag', dragFactor, diameter: (atOneMetre / drop) ** 0.25 };
}

/** Completes a control valve or compressor station, and returns how its machines run. */
function fitStation(planter: Planter, arc, from: number, to: number, flow: number) {
  const { random, options } = planter;
  const largestLoss = Math.min(Math.abs(from - to) / 3, 0.8 * planter.bar);
  const [inletLoss, outletLoss] = [1, 2].map(() =>
    random.chance(0.3) ? 0 : random.between(0.1, 1) * largestLoss,
  );
  const [inlet, outlet] = [from - inletLoss, to + outletLoss];
  arc.inletLoss = fitLoss(planter, inletLoss, from, flow);
  arc.outletLoss = fitLoss(planter, outletLoss, outlet, flow);
  arc.pressureInMin = planter.floor(from);
  arc.pressureOutMax = planter.feedCeiling(to);

  if (arc.kind === 'controlValve') {
    arc.pressureDifferential = {
      lower: planter.floor(inlet - outlet, 0),
      upper: planter.ceiling(inlet - outlet),
    };
    if (random.chance(0.2)) arc.pressureSet = to;
    return {};
  }
  if (!options.machines) return {};
  const { machines, ...running } = fitMachines(planter, inlet, outlet, flow);
  arc.machines = machines;
  return running;
}
