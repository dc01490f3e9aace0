import type { Arc } from '../../network/network.js';
import type { Tolerances, Diagnosis, Operation } from '../../network/result.js';
import { readingUnits } from '../../network/scale.js';
import type { NotFeasible } from '../../search/decide.js';

export function feasibleSummary({ nodes, arcs }: Operation, tolerances: Tolerances): string {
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
  const { name, factor } = readingUnits(tolerances).flow;
  return `The network can transport the nominated ${Number((factor * inflow).toFixed(1))} ${name}${means}.`;
}

const OPENINGS = {
  infeasible: 'The nomination cannot be transported',
  undecided: 'Neither an operation nor a proof that there is none was found',
};

export function failureSummary(found: NotFeasible, { bottlenecks: [first] }: Diagnosis): string {
  return `${OPENINGS[found.verdict]}${first ? `: ${first.id} ${first.message}` : ''}.`;
}
