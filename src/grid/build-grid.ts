import type { Instance } from '../network/instance.js';
import type { Arc, Network } from '../network/network.js';
import { ANY, hull, inUnits, range, ZERO } from '../network/range.js';
import type { CompressorModel } from '../network/result.js';
import { allowedStates, isSwitchable, requestedBypasses } from '../network/states.js';
import { topologyOf, type Topology } from '../network/topology.js';
import { describeLoss } from '../physics/drag.js';
import { Gas } from '../physics/gas.js';
import { describePipe } from '../physics/pipe.js';
import { NONE, type Grid, type GridArc, type GridGroup, type GridSwitch, type Mode } from './grid.js';
import { activeModes, boxMode, fixedLossModes } from './modes.js';

/** What a grid needs of the network and no nomination changes. */
interface Layout extends Topology {
  bypasses: ReadonlySet<string>;
  groups: readonly GridGroup[];
}

/** In bar: how far a pressure is searched whose own limit lies beyond the gas law. */
const USUAL_CEILING = 300;

const layouts = new WeakMap<Network, Layout>();

/** Computed once per network. */
export function layoutOf(network: Network): Layout {
  let layout = layouts.get(network);
  if (!layout) {
    const topology = topologyOf(network);
    const groups = network.decisionGroups.map(({ id, decisions }) => ({
      id,
      decisions: decisions.map((decision) => ({
        id: decision.id,
        demands: decision.switches.map((setting) => ({ arc: topology.arcIndex.get(setting.arc)!, setting })),
      })),
    }));
    layout = { ...topology, bypasses: requestedBypasses(network.decisionGroups), groups };
    layouts.set(network, layout);
  }
  return layout;
}

/** The unreduced grid: its nodes and arcs are the network's, in order. Ranges may still be empty. */
export function buildGrid(instance: Instance, compressors: CompressorModel): Grid {
  const layout = layoutOf(instance.network);
  const gas = new Gas(instance.gas, instance.gasLaw, instance.tolerances);
  const { units } = gas;
  const needed = instance.pressureLower.reduce((most, lower) => Math.max(most, lower), 0);
  const ceiling = Math.min(gas.searchLimit, Math.max(usualCeiling(instance), 1.5 * needed) / units.pressure);
  const searched = (upper: number): number => (upper <= gas.searchLimit ? upper : ceiling);
  const context = { instance, layout, gas, detailed: compressors === 'detailed' };
  return {
    gas,
    nodes: instance.network.nodes.map(({ id }, node) => ({
      id,
      pressure: range(
        instance.pressureLower[node] / units.pressure,
        searched(instance.pressureUpper[node] / units.pressure),
      ),
      supply: range(instance.supplyLower[node] / units.flow, instance.supplyUpper[node] / units.flow),
    })),
    arcs: instance.network.arcs.map((arc, index) => buildArc(context, arc, index)),
    groups: layout.groups,
    unlimited: NONE,
  };
}

/**
 * A format without limits is searched near the pressures that it states, where presolve can fold its trees.
 * The prover derives its own bounds.
 */
function usualCeiling({ network: { own }, pressureUpper }: Instance): number {
  if (!own) return USUAL_CEILING;
  const stated = pressureUpper.reduce((most, upper) => (upper < Infinity ? Math.max(most, upper) : most), 0);
  const boost = (own.setPoints?.arcs ?? []).reduce((product, { ratio = 1 }) => product * ratio, 1);
  return stated > 0 ? Math.min(2 * stated * boost, USUAL_CEILING) : USUAL_CEILING;
}

interface Context {
  instance: Instance;
  layout: Layout;
  gas: Gas;
  detailed: boolean;
}

function buildArc({ instance, layout, gas, detailed }: Context, arc: Arc, index: number): GridArc {
  const { id } = arc;
  const { availability } = instance;
  const flow = inUnits(arc.flow, gas.units.flow);
  const from = layout.from[index];
  const to = layout.to[index];
  const switching = (modes: Mode[], fixedLoss?: number): GridSwitch => {
    const possible = modes.filter(
      ({ flow, state, interior }) =>
        flow.lower <= flow.upper &&
        availability.permits(id, state) &&
        (!interior?.configuration || availability.canRun(id, interior.configuration)),
    );
    const anyFlow = hull(possible.map((mode) => mode.flow));
    return { kind: 'switch', id, from, to, flow: anyFlow, modes: possible, fixedLoss };
  };
  const link = (): GridSwitch => switching([boxMode('open', flow, ZERO)]);
  if (availability.isOut(id) && !isSwitchable(arc)) return switching([boxMode('closed', ZERO, ANY)]);

  switch (arc.kind) {
    case 'pipe': {
      const { nodes } = instance.network;
      const law = describePipe(gas, arc, nodes[to].height - nodes[from].height);
      return law.resistance === 0 && law.lift === 0 ? link() : { kind: 'pipe', id, from, to, flow, law };
    }
    case 'shortPipe':
      return link();
    case 'resistor': {
      const law = describeLoss(gas, arc.loss);
      if (law.drag > 0) return { kind: 'drag', id, from, to, flow, law };
      return law.fixed > 0 ? switching(fixedLossModes(flow, law.fixed), law.fixed) : link();
    }
    case 'valve': {
      const limit = arc.pressureDifferentialMax / gas.units.pressure;
      return switching([boxMode('open', flow, ZERO), boxMode('closed', ZERO, range(-limit, limit))]);
    }
    default: {
      const pressureSet = instance.pressureSet.get(id);
      const ambientCelsius = instance.ambientCelsius.get(id) ?? NaN;
      const hasBypass = allowedStates(arc, layout.bypasses).includes('bypass');
      return switching([
        ...(hasBypass ? [boxMode('bypass', flow, ZERO)] : []),
        ...activeModes(gas, arc, { pressureSet, ambientCelsius, detailed }),
        boxMode('closed', ZERO, ANY),
      ]);
    }
  }
}
