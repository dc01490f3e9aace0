import type { Propagator } from '../propagator.js';
import type { Steps } from '../steps.js';
import { Envelope } from './envelope.js';
import { passiveZones, type Duct } from './passive-zones.js';

/** Where all flows are known better than this, propagation has said all there is. */
const LEAST_FLOW_RANGE = 0.01;
/** With more, one factorisation could overrun a deadline. */
const MOST_CYCLES = 2000;

/** Narrows the pressures of each passive zone by the comparison principle. False: the box is empty. */
export function* enclose(propagator: Propagator, sides: readonly (1 | -1)[] = [1, -1]): Steps<boolean> {
  const { box, meter } = propagator;
  const isLoose = ({ law }: Duct): boolean => box.upper[law.flow] - box.lower[law.flow] > LEAST_FLOW_RANGE;
  const zones = passiveZones(propagator).filter(
    ({ ducts, junctions }) => ducts.some(isLoose) && ducts.length - junctions.length < MOST_CYCLES,
  );
  for (const sign of sides) {
    for (const zone of zones) {
      yield* new Envelope(zone, box, sign).narrow(meter);
      if (!propagator.propagate()) return false;
    }
  }
  return true;
}
