import { InputError } from './input-error.js';
import type { Arc, Network } from './network.js';
import type { ArcSetting, SetPoints } from './nomination.js';
import type { Availability } from './restrictions.js';
import { isSwitchable } from './states.js';
import { topologyOf } from './topology.js';

/** The first set point that the network cannot have, as an error. */
export function setPointFault(network: Network, { nodes, arcs }: SetPoints): InputError | undefined {
  const { nodeIndex, arcIndex } = topologyOf(network);
  const fault = (code: string, id: string, reason: string) =>
    new InputError(code, reason, { element: `set point of ${JSON.stringify(id)}` });
  for (const list of [nodes, arcs]) {
    const seen = new Set<string>();
    const twice = list.find(({ id }) => seen.size === seen.add(id).size);
    if (twice) return fault('duplicate-id', twice.id, 'it is given twice');
  }
  for (const { id, pressure } of nodes) {
    if (!nodeIndex.has(id)) return fault('unknown-id', id, 'the network has no such node');
    if (!(pressure > 0 && pressure < Infinity))
      return fault('invalid-value', id, 'a pressure above 0 is needed');
  }
  for (const setting of arcs) {
    const at = arcIndex.get(setting.id);
    if (at === undefined) return fault('unknown-id', setting.id, 'the network has no such arc');
    const reason = unfitness(network.arcs[at], setting);
    if (reason) return fault('invalid-value', setting.id, reason);
  }
  return undefined;
}

function unfitness(arc: Arc, { state, outletPressure, ratio, configuration }: ArcSetting): string | false {
  if (!isSwitchable(arc)) return `a ${arc.kind} cannot be set`;
  const states = arc.kind === 'valve' ? ['open', 'closed'] : ['closed', 'bypass', 'active'];
  if (!states.includes(state)) return `a ${arc.kind} can be ${states.join(' or ')}, not ${state}`;
  if (arc.kind !== 'compressorStation' && (ratio ?? configuration) !== undefined)
    return 'only a compressor station has a ratio or a configuration';
  const targets = [outletPressure, ratio].filter((each) => each !== undefined);
  if (state !== 'active') return targets.length > 0 && `it is ${state}, and so holds no pressure`;
  if (targets.length !== 1) return 'it needs one outletPressure, or for a station one ratio instead';
  if (!(targets[0] > 0 && targets[0] < Infinity && (ratio ?? 1) >= 1))
    return 'a pressure must be above 0, and a ratio at least 1';
  const known = arc.kind === 'compressorStation' ? arc.machines?.configurations : undefined;
  const isUnknown = configuration !== undefined && known?.every(({ id }) => id !== configuration) === true;
  return isUnknown && `it has no configuration ${JSON.stringify(configuration)}`;
}

/** What each of `network.arcs` does in a simulation. Restrictions overrule set points. */
export function settingsOf(network: Network, { arcs }: SetPoints, availability: Availability): ArcSetting[] {
  const given = new Map(arcs.map((setting) => [setting.id, setting]));
  return network.arcs.map((arc) => {
    const { id } = arc;
    const isRegulator = isSwitchable(arc) && arc.kind !== 'valve';
    const wanted = given.get(id) ?? { id, state: isRegulator ? 'bypass' : 'open' };
    if (availability.permits(id, wanted.state)) return wanted;
    const passing = isRegulator ? 'bypass' : 'open';
    const canPass = availability.permits(id, passing) && (!('internalBypass' in arc) || arc.internalBypass);
    const state = ([...(canPass ? [passing] : []), 'closed', passing] as ArcSetting['state'][]).find((each) =>
      availability.permits(id, each),
    );
    if (state) return { id, state };
    throw new InputError('invalid-value', 'it is locked active, and so needs one', {
      element: `set point of ${JSON.stringify(id)}`,
    });
  });
}

/** The given ones, or else those of the network's own file. */
export function requireSetPoints(network: Network, setPoints = network.own?.setPoints): SetPoints {
  if (!setPoints)
    throw new InputError(
      'missing-value',
      'A simulation needs set points, or an earlier result to take them from.',
    );
  const fault = setPointFault(network, setPoints);
  if (fault) throw fault;
  return setPoints;
}
