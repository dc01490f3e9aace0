// The changes of switches that may lower an objective from a local minimum.

import type { Grid, GridPoint, GridSwitch, Mode } from '../grid/grid.js';
import { covers, range, type Range } from '../network/range.js';
import { OPTIMUM } from './tuning.js';

export interface Move {
  /** The same for a change of the same switch to the same mode, on any grid. */
  name: string;
  changes: { arc: number; mode: Mode }[];
  /** Whether it starts or stops machines, or a station's lift. */
  isOfStation: boolean;
}

const lifts = ({ state, drop }: Mode) => state === 'active' && drop.lower < 0;

/** Stations come first. Those that share a load often gain only together, so their pairs come last. */
export function movesFrom({ arcs }: Grid, point: GridPoint): Move[] {
  const singles = arcs.flatMap((arc, at) => {
    const present = point.modes[at];
    if (arc.kind !== 'switch' || !present) return [];
    return arc.modes
      .filter((mode) => mode !== present && mayGain(arc, at, point, present, mode))
      .map((mode) => ({
        name: `${arc.id} ${mode.state} ${mode.interior?.configuration?.id ?? mode.drop.lower}`,
        changes: [{ arc: at, mode }],
        isOfStation: lifts(mode) || lifts(present),
      }));
  });
  const stations = singles.filter(({ isOfStation }) => isOfStation);
  const pairs = stations.flatMap((one, at) =>
    stations
      .slice(at + 1)
      .filter(({ changes }) => changes[0].arc !== one.changes[0].arc)
      .map((other) => ({
        ...one,
        name: `${one.name} ${other.name}`,
        changes: [...one.changes, ...other.changes],
      })),
  );
  return [
    ...stations,
    ...singles.filter(({ isOfStation }) => !isOfStation),
    ...(pairs.length <= OPTIMUM.mostPairs ? pairs : []),
  ];
}

/** A mode that does not bind at the point holds nothing back, and nor does a closed arc that would carry nothing. */
function mayGain(
  { from, to }: GridSwitch,
  at: number,
  { pressure, flow }: GridPoint,
  present: Mode,
  mode: Mode,
): boolean {
  if (lifts(present) || lifts(mode)) return true;
  const drop = pressure[from] - pressure[to];
  if (present.state === 'closed')
    return mode.state === 'active' ? drop > mode.drop.lower : Math.abs(drop) > OPTIMUM.binding;
  if (present.state !== 'active')
    return mode.state === 'closed' || flow[at] >= mode.flow.lower - OPTIMUM.binding;
  const isClear = (value: number, limits: Range) =>
    covers(limits, range(value - OPTIMUM.binding, value + OPTIMUM.binding));
  return !(
    isClear(flow[at], present.flow) &&
    isClear(drop, present.drop) &&
    isClear(pressure[from], present.from) &&
    isClear(pressure[to], present.to)
  );
}
