import type { Grid } from '../../grid/grid.js';
import type { Range } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { FLOW_MARGIN } from '../margins.js';
import { flows, pressures } from './wording.js';

const isEmpty = ({ lower, upper }: Range): boolean => lower > upper + FLOW_MARGIN;

/** The nodes and arcs whose own limits contradict each other. */
export function contradictoryLimits(grid: Grid): Bottleneck[] {
  const { nodes, arcs } = grid;
  const found: Bottleneck[] = [];
  for (const { id, pressure, supply } of nodes) {
    if (isEmpty(pressure)) {
      const [least, most] = pressures(grid).contrast(pressure.lower, pressure.upper);
      found.push({
        id,
        message: `needs ${least} ${pressures(grid).unit}, but may have at most ${most} ${pressures(grid).unit}`,
      });
    }
    if (isEmpty(supply)) {
      const feeds = supply.lower > 0;
      const [least, most] = feeds
        ? flows(grid).contrast(supply.lower, supply.upper)
        : flows(grid).contrast(-supply.upper, -supply.lower);
      const message = `must ${feeds ? 'feed' : 'take'} at least ${least} and at most ${most} ${flows(grid).unit}`;
      found.push({ id, message });
    }
  }
  for (const { id, flow } of arcs) {
    if (isEmpty(flow)) found.push({ id, message: 'has flow limits that no flow meets' });
  }
  return found;
}
