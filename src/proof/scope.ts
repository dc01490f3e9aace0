import type { Grid } from '../grid/grid.js';
import type { Instance } from '../network/instance.js';

/** Leaves room for the weight of the gas between a high point and a low one. */
const DRIVEN_SHARE = 0.75;

/**
 * Grids end at the pressure where the laws stop being monotone. Cutting a range there loses no operation as
 * long as no entry, compressor or lower limit can drive the pressure anywhere near it.
 */
export function pressuresStayMonotone(instance: Instance, grid: Grid): boolean {
  const { network, pressureLower, pressureUpper, supplyUpper } = instance;
  const ceiling = grid.gas.monotoneLimit;
  if (pressureUpper.every((upper) => upper <= ceiling)) return true;
  const high = DRIVEN_SHARE * ceiling;
  const drivesNode = (node: number): boolean =>
    pressureLower[node] > high || (supplyUpper[node] > 0 && pressureUpper[node] > high);
  const drivesArc = network.arcs.some((arc, at) => {
    if (arc.kind !== 'compressorStation') return false;
    const outlet = Math.min(arc.pressureOutMax, pressureUpper[grid.arcs[at].to]);
    return outlet > high;
  });
  return !drivesArc && !network.nodes.some((_, node) => drivesNode(node));
}
