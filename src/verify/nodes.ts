import { topologyOf } from '../network/topology.js';
import type { Inspection } from './inspection.js';
import { BAR, FLOW } from './violation.js';

export function checkNodes({ instance, laws, nodes, arcs, findings }: Inspection): void {
  const { pressureLower, pressureUpper, supplyLower, supplyUpper } = instance;
  const { from, to } = topologyOf(instance.network);
  const arriving = new Float64Array(nodes.length);
  arcs.forEach(({ flow }, at) => {
    arriving[from[at]] -= flow;
    arriving[to[at]] += flow;
  });

  nodes.forEach(({ id, pressure, supply }, at) => {
    findings.within(id, 'pressure-range', 'is at', pressure, pressureLower[at], pressureUpper[at], BAR);
    if (!(laws.density(pressure) > 0))
      findings.add(
        id,
        'pressure-range',
        `is at ${findings.amount(pressure, BAR)}, where the gas law gives no density`,
      );
    if (supplyLower[at] < 0 && supplyUpper[at] <= 0) {
      findings.within(id, 'supply-range', 'takes out', -supply, -supplyUpper[at], -supplyLower[at], FLOW);
    } else {
      findings.within(id, 'supply-range', 'feeds in', supply, supplyLower[at], supplyUpper[at], FLOW);
    }
    const surplus = arriving[at] + supply;
    const excess = findings.excess(surplus, 0, 0, FLOW);
    if (excess > 0) {
      const message = `receives ${findings.amount(excess, FLOW)} ${surplus > 0 ? 'more' : 'less'} than it passes on`;
      findings.add(id, 'flow-balance', message, excess);
    }
  });
}
