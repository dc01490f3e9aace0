import type { CompressorStation, ControlValve, Network, Resistor } from '../network/network.js';
import type { ArcOperation } from '../network/result.js';
import { allowedStates, isSwitchable, requestedBypasses } from '../network/states.js';
import { topologyOf } from '../network/topology.js';
import type { Inspection } from './inspection.js';
import { checkMachines } from './machines.js';
import { BAR, FLOW } from './violation.js';

const DROP = 'has a pressure drop of';
const IDLE_DROP = `carries nothing and ${DROP}`;

const bypassCache = new WeakMap<Network, ReadonlySet<string>>();

function bypassesOf(network: Network): ReadonlySet<string> {
  const bypasses = bypassCache.get(network) ?? requestedBypasses(network.decisionGroups);
  bypassCache.set(network, bypasses);
  return bypasses;
}

export function checkArcs(inspection: Inspection): void {
  const { instance, laws, findings, detailed, nodes, arcs } = inspection;
  const { network } = instance;
  const ends = topologyOf(network);
  const bypasses = bypassesOf(network);

  network.arcs.forEach((arc, at) => {
    const { id, flow, state, units } = arcs[at];
    const from = nodes[ends.from[at]].pressure;
    const to = nodes[ends.to[at]].pressure;

    if (isSwitchable(arc)) {
      const allowed = allowedStates(arc, bypasses);
      if (state === undefined || !allowed.includes(state)) {
        const message = `${state ? `is ${state}` : 'has no state'}; it can be ${allowed.join(' or ')}`;
        return findings.add(id, 'state', message);
      }
      if (!instance.availability.permits(id, state))
        findings.add(id, 'restriction', `is ${state}, which the restrictions rule out`);
    } else if (state !== undefined) {
      return findings.add(id, 'state', `is ${state}, but a ${arc.kind} cannot be switched`);
    } else if (instance.availability.isOut(id)) {
      return findings.equal(id, 'closed-flow', 'is out of service and carries', flow, 0, FLOW);
    }
    if (
      detailed &&
      units?.length &&
      !(arc.kind === 'compressorStation' && arc.machines && state === 'active')
    ) {
      findings.add(id, 'configuration', 'lists running units, but is not an active station with machines');
    }

    if (state === 'closed') {
      findings.equal(id, 'closed-flow', 'is closed and carries', flow, 0, FLOW);
      if (arc.kind !== 'valve') return;
      const [difference, limit] = [Math.abs(from - to), arc.pressureDifferentialMax];
      return findings.within(
        id,
        'valve-differential',
        'is closed against',
        difference,
        -Infinity,
        limit,
        BAR,
      );
    }

    findings.within(id, 'flow-range', 'carries', flow, arc.flow.lower, arc.flow.upper, FLOW);
    if (arc.kind === 'pipe') {
      const rise = network.nodes[ends.to[at]].height - network.nodes[ends.from[at]].height;
      const gap = laws.pipeGap(arc, rise, from, to, flow);
      const excess = findings.excess(gap, 0, 0, BAR);
      if (excess === 0) return;
      const message = `${DROP} ${findings.amount(from - to, BAR)}; carrying ${findings.amount(flow, FLOW)} takes ${findings.amount(from - to + gap, BAR)}`;
      findings.add(id, 'pipe', message, excess);
    } else if (arc.kind === 'resistor') {
      checkResistor(inspection, arc, from, to, flow);
    } else if (arc.kind === 'shortPipe' || arc.kind === 'valve' || state === 'bypass') {
      findings.equal(id, 'equal-pressures', DROP, from - to, 0, BAR);
    } else {
      checkActive(inspection, arc, arcs[at], from, to);
    }
  });
}

function checkResistor(
  { laws, findings }: Inspection,
  { id, loss }: Resistor,
  from: number,
  to: number,
  flow: number,
) {
  // Gas flows in at the higher pressure. The sign of a flow within the tolerance of 0 would not tell.
  const drop = laws.lossAfter(loss, Math.max(from, to), flow);
  if (loss.kind === 'drag') findings.equal(id, 'resistor', DROP, from - to, drop, BAR);
  else if (Math.abs(flow) > findings.tolerances.flow)
    findings.equal(id, 'resistor', DROP, from - to, Math.sign(flow) * drop, BAR);
  else findings.within(id, 'resistor', IDLE_DROP, from - to, -drop, drop, BAR);
}

function checkActive(
  inspection: Inspection,
  arc: ControlValve | CompressorStation,
  entry: ArcOperation,
  from: number,
  to: number,
): void {
  const { instance, laws, findings } = inspection;
  const { id, flow } = entry;
  findings.within(id, 'active-direction', 'is active and carries', flow, 0, Infinity, FLOW);
  findings.within(id, 'inlet-pressure', 'has an inlet pressure of', from, arc.pressureInMin, Infinity, BAR);
  findings.within(id, 'outlet-pressure', 'has an outlet pressure of', to, -Infinity, arc.pressureOutMax, BAR);
  const inlet = from - laws.lossAfter(arc.inletLoss, from, flow);
  const outlet = laws.pressureBefore(arc.outletLoss, to, flow);
  findings.within(id, 'inlet-pressure', 'has, behind its inlet loss, a pressure of', inlet, 0, Infinity, BAR);

  if (arc.kind === 'controlValve') {
    const { lower, upper } = arc.pressureDifferential;
    findings.within(id, 'pressure-reduction', 'reduces the pressure by', inlet - outlet, lower, upper, BAR);
    const preset = instance.pressureSet.get(id);
    if (preset !== undefined)
      findings.equal(id, 'pressure-set', 'has an outlet pressure of', to, preset, BAR);
    return;
  }
  findings.within(id, 'pressure-increase', 'raises the pressure by', outlet - inlet, 0, Infinity, BAR);
  if (inspection.detailed && arc.machines) checkMachines(inspection, arc.machines, entry, inlet, outlet);
}
