import { InputError } from './input-error.js';
import type { Network, NetworkNode } from './network.js';
import type { NominatedNode, Nomination } from './nomination.js';
import { excludesZero, type Range } from './range.js';
import { readingUnits } from './scale.js';
import { topologyOf } from './topology.js';
import { listOf, type Warning } from './warning.js';

/** An imbalance of up to this share of the inflow counts as rounding. */
export const ROUNDING_SHARE = 1e-3;
/** Differences below this flow come from floating-point sums, and are not worth a warning. */
const NEGLIGIBLE_FLOW = 1e-6;
/** kW divided by MJ/m³, in 1000 m³/h. */
export const FLOW_PER_POWER = 3.6e-3;

export interface Supplies {
  lower: Float64Array;
  upper: Float64Array;
  warnings: Warning[];
}

/**
 * What may enter the network at each node. `nominated` runs parallel to `network.nodes`.
 * With `isBalanced`, a rounding imbalance is removed.
 */
export function joinSupplies(
  network: Network,
  nomination: Nomination,
  nominated: readonly (NominatedNode | undefined)[],
  isBalanced: boolean,
): Supplies {
  const { nodes } = network;
  const lower = new Float64Array(nodes.length);
  const upper = new Float64Array(nodes.length);
  const meanCalorificValue = meanOverSources(nodes);
  const beyondLimits: string[] = [];
  const atInnerNodes: string[] = [];

  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const given = nominated[at]?.type === 'innode' ? undefined : nominated[at];
    if (node.kind === 'innode') {
      if (given && (excludesZero(given.flow) || excludesZero(given.power))) atInnerNodes.push(node.id);
      continue;
    }
    if (!given && nomination.defaultPowerAndFlowZero) continue;
    const flow = given ? nominatedFlow(node, given, meanCalorificValue) : node.flow;
    if (flow.lower < node.flow.lower - NEGLIGIBLE_FLOW || flow.upper > node.flow.upper + NEGLIGIBLE_FLOW) {
      beyondLimits.push(node.id);
    }
    const enters = given ? given.type === 'entry' : node.kind === 'source';
    // 0 - x rather than -x, so that no result shows a supply of -0.
    lower[at] = enters ? flow.lower : 0 - flow.upper;
    upper[at] = enters ? flow.upper : 0 - flow.lower;
  }

  const parts = isBalanced ? topologyOf(network).parts : [];
  const warnings = parts.flatMap((part) => removeImbalance(nodes, part, lower, upper));
  if (beyondLimits.length > 0) {
    warnings.push({
      code: 'flow-beyond-network-limits',
      message: `The flow nominated at ${listOf(beyondLimits)} lies outside the network's range; the nomination's is used.`,
    });
  }
  if (atInnerNodes.length > 0) {
    warnings.push({
      code: 'flow-at-inner-node',
      message: `The flow nominated at ${listOf(atInnerNodes)} is not used: gas enters and leaves at sources and sinks only.`,
    });
  }
  return { lower, upper, warnings };
}

function meanOverSources(nodes: readonly NetworkNode[]): number {
  let sum = 0;
  let count = 0;
  for (const { kind, calorificValue } of nodes) {
    if (kind !== 'source' || calorificValue === undefined) continue;
    sum += calorificValue;
    count++;
  }
  return sum / count;
}

/** The nomination's bounds, and the network's on a side that it leaves open. */
function nominatedFlow(node: NetworkNode, given: NominatedNode, meanCalorificValue: number): Range {
  let { lower, upper } = given.flow;
  if (Number.isFinite(given.power.lower) || Number.isFinite(given.power.upper)) {
    const calorificValue = given.calorificValue ?? node.calorificValue ?? meanCalorificValue;
    if (!(calorificValue > 0)) {
      const reason = 'a power is nominated, but there is no positive calorific value to turn it into a flow';
      throw new InputError('missing-calorific-value', reason, { element: `node "${node.id}"` });
    }
    lower = (given.power.lower * FLOW_PER_POWER) / calorificValue;
    upper = (given.power.upper * FLOW_PER_POWER) / calorificValue;
  }
  return {
    lower: Number.isFinite(lower) ? lower : node.flow.lower,
    upper: Number.isFinite(upper) ? upper : node.flow.upper,
  };
}

/** Scales a connected part's sources by one factor, where it misses a balance by no more than rounding. */
function removeImbalance(
  nodes: readonly NetworkNode[],
  part: readonly number[],
  lower: Float64Array,
  upper: Float64Array,
): Warning[] {
  const sum = (values: Float64Array, over = part) => over.reduce((total, at) => total + values[at], 0);
  const [least, most] = [sum(lower), sum(upper)];
  if (least <= 0 && most >= 0) return [];
  const [nearest, surplus] = least > 0 ? [lower, least] : [upper, most];
  const feeding = part.filter((at) => nodes[at].kind === 'source' && nearest[at] > 0);
  const inflow = sum(nearest, feeding);
  if (!(Math.abs(surplus) <= ROUNDING_SHARE * inflow)) return [];
  const factor = 1 - surplus / inflow;
  for (const at of feeding) lower[at] = upper[at] = nearest[at] * factor;

  if (Math.abs(surplus) < NEGLIGIBLE_FLOW * Math.min(inflow / 100, 1)) return [];
  const unit = readingUnits({ pressure: 1, flow: 1e-5 * inflow }).flow;
  const amount = `${Number(Math.abs(surplus * unit.factor).toPrecision(3))} ${unit.name}`;
  const share = Number(((100 * Math.abs(surplus)) / inflow).toPrecision(2));
  const [relation, change] = surplus > 0 ? ['exceed', 'lowered'] : ['fall short of', 'raised'];
  const where = part.length === nodes.length ? 'The' : `In the part that ${nodes[feeding[0]].id} feeds, the`;
  const message = `${where} entries ${relation} the exits by ${amount}; the sources were ${change} by ${share} % to match.`;
  return [{ code: 'imbalance-removed', message }];
}
