import type { Arc } from '../../network/network.js';
import type { Diagnosis, Operation } from '../../network/result.js';
import type { NotFeasible } from '../../search/decide.js';

export function feasibleSummary({ nodes, arcs }: Operation): string {
  const inflow = nodes.reduce((sum, { supply }) => sum + Math.max(supply, 0), 0);
  const active = (kind: Arc['kind'], noun: string): string[] => {
    const all = arcs.filter((arc) => arc.kind === kind);
    const count = all.filter(({ state }) => state === 'active').length;
    return all.length > 0 ? [`${count} of ${all.length} ${noun}${all.length > 1 ? 's' : ''}`] : [];
  };
  const elements = [
    ...active('compressorStation', 'compressor station'),
    ...active('controlValve', 'control valve'),
  ];
  const means = elements.length > 0 ? `, with ${elements.join(' and ')} active` : '';
  return `The network can transport the nominated ${Number(inflow.toFixed(1))} thousand m³/h${means}.`;
}

const OPENINGS = {
  infeasible: 'The nomination cannot be transported',
  undecided: 'Neither an operation nor a proof that there is none was found',
};

export function failureSummary(found: NotFeasible, { bottlenecks: [first] }: Diagnosis): string {
  if (found.verdict === 'undecided' && found.reason) return found.reason;
  return `${OPENINGS[found.verdict]}${first ? `: ${first.id} ${first.message}` : ''}.`;
}
