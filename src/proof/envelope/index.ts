import type { Duct } from '../../model/passive-flow.js';
import type { Conduit } from '../laws/conduit.js';
import type { Propagator } from '../propagator.js';
import type { Steps } from '../steps.js';
import { Envelope } from './envelope.js';
import { passiveZones } from './passive-zones.js';

/** Where all flows are known better than this, propagation has said all there is. */
const LEAST_FLOW_RANGE = 0.01;
/** With more, one factorisation could overrun a deadline. */
const MOST_CYCLES = 20_000;

/** Narrows the pressures of each passive zone by the comparison principle. False: the box is empty. */
export function* enclose(propagator: Propagator, sides: readonly (1 | -1)[] = [1, -1]): Steps<boolean> {
  const { box } = propagator;
  const isLoose = ({ law }: Duct<Conduit>): boolean =>
    box.upper[law.flow] - box.lower[law.flow] > LEAST_FLOW_RANGE;
  const zones = passiveZones(propagator).filter(
    ({ ducts, junctions }) => ducts.some(isLoose) && ducts.length - junctions.length < MOST_CYCLES,
  );
  for (const sign of sides) {
    for (const zone of zones) {
      yield* new Envelope(propagator.grid.gas, zone, box, sign).narrow(propagator);
      if (!propagator.propagate()) return false;
    }
  }
  return true;
}
