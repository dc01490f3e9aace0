import type { Instance } from '../network/instance.js';
import type { ArcOperation, Operation } from '../network/result.js';
import { isSwitchable } from '../network/states.js';
import type { GridPoint } from './grid.js';

/** Rounds away the noise of the solve, a thousand times below the tolerances. Adding 0 turns −0 into 0. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

/** A point of the unreduced grid as the user sees it. */
export function describeOperation(
  { network, supplyLower, supplyUpper }: Instance,
  point: GridPoint,
): Operation {
  return {
    nodes: network.nodes.map(({ id }, node) => ({
      id,
      pressure: rounded(point.pressure[node]),
      supply: rounded(Math.min(Math.max(point.supply[node], supplyLower[node]), supplyUpper[node])),
    })),
    arcs: network.arcs.map((arc, index): ArcOperation => {
      const { id, kind } = arc;
      const flow = rounded(point.flow[index]);
      const mode = point.modes[index];
      if (!mode || !isSwitchable(arc)) return { id, kind, flow };
      const configuration = mode.interior?.configuration?.id;
      if (configuration === undefined) return { id, kind, flow, state: mode.state };
      return { id, kind, flow, state: mode.state, configuration, units: point.units.get(id) };
    }),
    decisions: network.decisionGroups.map(({ id }) => ({
      group: id,
      decision: point.decisions.get(id) ?? '',
    })),
  };
}
