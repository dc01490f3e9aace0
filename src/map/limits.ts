import { withLimits } from '../network/adjust.js';
import { joinInstance } from '../network/join.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { Range } from '../network/range.js';
import type { Relaxation, Tolerances } from '../network/result.js';

/** The pressure range of each of `network.nodes` under the nomination. */
export function pressureLimits(
  network: Network,
  nomination: Nomination,
  changed: Relaxation['limits'] = [],
): Range[] {
  const { pressureLower, pressureUpper } = withLimits(joinInstance(network, nomination), changed);
  return network.nodes.map((_, index) => ({ lower: pressureLower[index], upper: pressureUpper[index] }));
}

/** Those of the network's own limits, which no nomination narrows. */
export function ownTolerances(network: Network): Tolerances {
  const nothing = { id: '', defaultPowerAndFlowZero: false, nodes: [], arcs: [], warnings: [] };
  return joinInstance(network, nothing).tolerances;
}
