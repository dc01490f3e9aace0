import type { Instance } from '../network/instance.js';
import type { ArcOperation, Operation } from '../network/result.js';
import { isSwitchable } from '../network/states.js';
import type { GridPoint } from './grid.js';

/** From a grid's unit, and without the noise a thousand times below the tolerance. Adding 0 turns −0 into 0. */
export function roundingFor(tolerance: number): (value: number) => number {
  const steps = 10 ** Math.ceil(2.999 - Math.log10(tolerance));
  return (value) => Math.round(value * (1000 * tolerance * steps)) / steps + 0;
}

/** A point of the unreduced grid as the user sees it. */
export function describeOperation(
  { network, supplyLower, supplyUpper, tolerances }: Instance,
  point: GridPoint,
): Operation {
  const [asPressure, asFlow] = [tolerances.pressure, tolerances.flow].map(roundingFor);
  const [pressureUnit, flowUnit] = [1000 * tolerances.pressure, 1000 * tolerances.flow];
  return {
    nodes: network.nodes.map(({ id }, node) => ({
      id,
      pressure: asPressure(point.pressure[node]),
      supply: asFlow(
        Math.min(Math.max(point.supply[node], supplyLower[node] / flowUnit), supplyUpper[node] / flowUnit),
      ),
    })),
    arcs: network.arcs.map((arc, index): ArcOperation => {
      const { id, kind } = arc;
      const flow = asFlow(point.flow[index]);
      const mode = point.modes[index];
      if (!mode || !isSwitchable(arc)) return { id, kind, flow };
      const configuration = mode.interior?.configuration?.id;
      if (configuration === undefined) return { id, kind, flow, state: mode.state };
      const units = point.units.get(id)?.map((unit) => ({
        ...unit,
        flow: unit.flow * flowUnit,
        inletPressure: unit.inletPressure * pressureUnit,
        outletPressure: unit.outletPressure * pressureUnit,
      }));
      return { id, kind, flow, state: mode.state, configuration, units };
    }),
    decisions: network.decisionGroups.map(({ id }) => ({
      group: id,
      decision: point.decisions.get(id) ?? '',
    })),
  };
}
