import { joinInstance } from '../network/join.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import { intersect, range, type Range } from '../network/range.js';

const MOST_ROUNDS = 100;
const RELATIVE_PRECISION = 1e-14;

/**
 * Turns mass flows in kg/h, by node id, into flows. All take the norm density of the model's one gas, so
 * masses that balance give flows that do. That gas is mixed by the flows, hence the fixed-point iteration.
 */
export function withMassFlows(
  network: Network,
  nomination: Nomination,
  masses: ReadonlyMap<string, Range>,
): Nomination {
  const convertedAt = (normDensity: number): Nomination => ({
    ...nomination,
    nodes: nomination.nodes.map((node) => {
      const mass = masses.get(node.id);
      if (!mass) return node;
      const flow = range(mass.lower / normDensity / 1000, mass.upper / normDensity / 1000);
      return { ...node, flow: intersect(node.flow, flow) };
    }),
  });
  let normDensity = 1;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = normDensity;
    normDensity = joinInstance(network, convertedAt(before)).gas.normDensity;
    if (Math.abs(normDensity - before) <= RELATIVE_PRECISION * before) break;
  }
  return convertedAt(normDensity);
}
