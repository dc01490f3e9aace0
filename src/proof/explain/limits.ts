import type { Grid } from '../../grid/grid.js';
import type { Range } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { FLOW_MARGIN } from '../margins.js';
import { contrast, FLOW_UNIT } from './wording.js';

const isEmpty = ({ lower, upper }: Range): boolean => lower > upper + FLOW_MARGIN;

/** The nodes and arcs whose own limits contradict each other. */
export function contradictoryLimits({ nodes, arcs }: Grid): Bottleneck[] {
  const found: Bottleneck[] = [];
  for (const { id, pressure, supply } of nodes) {
    if (isEmpty(pressure)) {
      const [least, most] = contrast(pressure.lower, pressure.upper);
      found.push({ id, message: `needs ${least} bar, but may have at most ${most} bar` });
    }
    if (isEmpty(supply)) {
      const feeds = supply.lower > 0;
      const [least, most] = feeds
        ? contrast(supply.lower, supply.upper)
        : contrast(-supply.upper, -supply.lower);
      const message = `must ${feeds ? 'feed' : 'take'} at least ${least} and at most ${most} ${FLOW_UNIT}`;
      found.push({ id, message });
    }
  }
  for (const { id, flow } of arcs) {
    if (isEmpty(flow)) found.push({ id, message: 'has flow limits that no flow meets' });
  }
  return found;
}
