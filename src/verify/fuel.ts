import type { Instance } from '../network/instance.js';
import type { Operation } from '../network/result.js';
import { topologyOf } from '../network/topology.js';
import { biquadratic, GasLaws, quadratic } from './laws.js';

/**
 * In kW, of an operation that meets the laws: the drives' fuel, the shaft power of those without a fuel curve, and
 * the adiabatic power of stations without machines.
 */
export function fuelOf({ network, gas, gasLaw }: Instance, { nodes, arcs }: Operation): number {
  const laws = new GasLaws(gas, gasLaw);
  const pressures = new Map(nodes.map(({ id, pressure }) => [id, pressure]));
  let total = 0;
  for (const { id, state, flow, units = [] } of arcs) {
    const arc = network.arcs[topologyOf(network).arcIndex.get(id)!];
    if (arc.kind !== 'compressorStation' || state !== 'active') continue;
    if (units.length === 0) {
      const from = pressures.get(arc.from)!;
      const inlet = from - laws.lossAfter(arc.inletLoss, from, flow);
      const outlet = laws.pressureBefore(arc.outletLoss, pressures.get(arc.to)!, flow);
      total += Math.max(laws.massFlow(flow) * laws.head(inlet, outlet), 0);
    }
    for (const point of units) {
      const unit = arc.machines!.units.find((each) => each.id === point.id)!;
      const massFlow = laws.massFlow(point.flow);
      const volumeFlow = massFlow / laws.density(point.inletPressure);
      const efficiency =
        unit.kind === 'turbo'
          ? biquadratic(unit.efficiencyIsolines, volumeFlow, point.speed)
          : unit.efficiency;
      const power = (massFlow * laws.head(point.inletPressure, point.outletPressure)) / efficiency;
      const curve = unit.drive.energyRateFunction;
      total += curve.length > 0 ? quadratic(curve, power) : power;
    }
  }
  return total;
}
