// The nodes, and the nomination that the file itself amounts to.

import type { ArcState, NetworkNode } from '../../network/network.js';
import type { ArcSetting, NominatedNode, Nomination } from '../../network/nomination.js';
import { ANY, NOT_NEGATIVE, range } from '../../network/range.js';
import type { Fluid } from './fluid.js';
import type { Junction } from './junctions.js';
import type { Branch } from './pipes.js';

/** A junction with a consumer stays a sink where more is fed in, so that least exit pressures hold there. */
function kindOf({ pressure, load, hasSink }: Junction): NetworkNode['kind'] {
  if (pressure !== undefined) return 'source';
  if (load === undefined) return 'innode';
  return hasSink || load > 0 ? 'sink' : 'source';
}

export function nodeOf(junction: Junction, { gas, calorificValue }: Fluid): NetworkNode {
  const { id, height, position, pressure, load = 0 } = junction;
  const kind = kindOf(junction);
  const isTwoWay = pressure !== undefined || (kind === 'sink' && load < 0);
  const flow = kind === 'innode' ? range(0) : isTwoWay ? ANY : NOT_NEGATIVE;
  const node: NetworkNode = { id, kind, height, pressure: NOT_NEGATIVE, flow };
  if (kind === 'source') Object.assign(node, { gas }, calorificValue && { calorificValue });
  if (position) node.position = position;
  return node;
}

/** What is not `supplied`, because valves are closed, has no flow. */
export function ownNomination(
  id: string,
  junctions: readonly Junction[],
  branches: readonly Branch[],
  supplied: ReadonlySet<Junction>,
  { gas, gasLaw }: Fluid,
): Nomination {
  const nodes: NominatedNode[] = [];
  const held: { id: string; pressure: number }[] = [];
  for (const junction of junctions) {
    const { id, pressure, load = 0 } = junction;
    const kind = kindOf(junction);
    if (kind === 'innode') continue;
    const outflow = supplied.has(junction) ? (3.6 * load) / gas.normDensity : 0;
    nodes.push({
      id,
      type: kind === 'sink' ? 'exit' : 'entry',
      flow: pressure === undefined ? range(kind === 'sink' ? outflow : 0 - outflow) : ANY,
      power: ANY,
      pressure: pressure === undefined ? ANY : range(pressure),
      contractPressure: ANY,
    });
    if (pressure !== undefined) held.push({ id, pressure });
  }
  const settings: ArcSetting[] = [];
  const locked: Record<string, ArcState> = {};
  for (const { setting, from } of branches) {
    if (!setting) continue;
    const isIdle = setting.state === 'active' && !supplied.has(from);
    settings.push(isIdle ? { id: setting.id, state: 'closed' } : setting);
    // A regulator that controls stays free to shut, as it does where others hold its outlet higher.
    if (setting.state !== 'active') locked[setting.id] = setting.state;
  }
  return {
    id,
    defaultPowerAndFlowZero: true,
    nodes,
    arcs: [],
    gasLaw,
    ...(Object.keys(locked).length > 0 && { restrictions: { locked } }),
    setPoints: { nodes: held, arcs: settings },
    warnings: [],
  };
}
