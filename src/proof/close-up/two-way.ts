// A station that can work in either direction is a machine between four valves. Gas can circle through those without
// end, so no flow among them has a useful bound, and most of their switchings do the same.

import { type Grid, type GridArc, type GridGroup, type GridSwitch, type Mode } from '../../grid/grid.js';
import { boxMode } from '../../grid/modes.js';
import { add, ANY, covers, negate, NOT_NEGATIVE, range, ZERO } from '../../network/range.js';
import { arcsByNode, rewired } from './rewire.js';

/** Each such station as two arcs without valves, one for each direction, of which one at most is open. */
export function withoutValves(grid: Grid): Grid {
  const incident = arcsByNode(grid);
  const gone = new Set<GridArc>();
  const arcs: GridArc[] = [];
  const groups: GridGroup[] = [];
  for (const station of grid.arcs) {
    if (!isStation(station)) continue;
    const inner = [station.from, station.to];
    const valves = inner.flatMap((node) => incident[node]).filter((arc) => arc !== station);
    const outer = valves.map(({ from, to }) => (inner.includes(from) ? to : from));
    const ends = [...new Set(outer)];
    const isAlone =
      inner.every((node) => grid.nodes[node].supply.lower === 0 && grid.nodes[node].supply.upper === 0) &&
      ends.length === 2 &&
      !ends.some((node) => inner.includes(node));
    if (!isAlone || valves.length < 4 || !valves.every((arc) => isValve(arc) && !gone.has(arc))) continue;

    const net = valves.reduce(
      (sum, { from, flow }, at) =>
        outer[at] !== ends[0] ? sum : add(sum, from === ends[0] ? flow : negate(flow)),
      ZERO,
    );
    const working = station.modes.filter(({ state }) => state === 'active');
    const modes = [boxMode('bypass', NOT_NEGATIVE, ZERO), ...working, boxMode('closed', ZERO, ANY)];
    const { id } = station;
    const pair = [arcs.length, arcs.length + 1];
    [net, negate(net)].forEach(({ lower, upper }, at) => {
      const flow = range(Math.max(lower, 0), Math.max(upper, 0));
      arcs.push({ kind: 'switch', id, from: ends[at], to: ends[1 - at], flow, modes, fixedLoss: undefined });
    });
    groups.push({
      id,
      decisions: ['forward', 'backward', 'closed'].map((way, open) => ({
        id: way,
        demands: pair.map((arc, at) => ({ arc, setting: { arc: id, open: at === open } })),
      })),
    });
    for (const arc of [station, ...valves]) gone.add(arc);
  }
  return rewired(grid, [...arcs, ...grid.arcs.filter((arc) => !gone.has(arc))], grid.nodes, groups);
}

/** It is shut, or makes its two pressures equal. */
const isPlain = ({ flow, drop }: Mode): boolean => covers(ZERO, flow) || covers(ZERO, drop);

const isValve = (arc: GridArc): boolean => arc.kind === 'switch' && arc.modes.every(isPlain);

const isStation = (arc: GridArc): arc is GridSwitch =>
  arc.kind === 'switch' &&
  arc.from !== arc.to &&
  !isValve(arc) &&
  arc.modes.every((mode) => (mode.state === 'active' ? mode.flow.lower >= 0 : isPlain(mode)));
