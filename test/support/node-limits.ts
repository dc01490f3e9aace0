import { joinInstance } from '../../src/network/join.js';
import { ANY } from '../../src/network/range.js';

/** The same case with all pressure limits moved to the network's nodes, and some of them changed. */
export function withNodeLimits({ network, nomination }, limits, others = undefined) {
  const { pressureLower, pressureUpper } = joinInstance(network, nomination);
  const changed = new Map(limits.map(({ id, limit, given, needed = given }) => [`${limit} ${id}`, needed]));
  const nodes = network.nodes.map((node, at) => ({
    ...node,
    pressure: {
      lower: changed.get(`pressureMin ${node.id}`) ?? others?.lower ?? pressureLower[at],
      upper: changed.get(`pressureMax ${node.id}`) ?? others?.upper ?? pressureUpper[at],
    },
  }));
  const arcs = network.arcs.map((arc) => (arc.kind === 'pipe' ? { ...arc, pressureMax: Infinity } : arc));
  return {
    network: { ...network, nodes, arcs },
    nomination: {
      ...nomination,
      nodes: nomination.nodes.map((node) => ({ ...node, pressure: ANY, contractPressure: ANY })),
      arcs: nomination.arcs.map((arc) => ({ ...arc, pressureMax: undefined })),
    },
  };
}
