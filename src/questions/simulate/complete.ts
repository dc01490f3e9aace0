// From a solved model to a whole point: supplies, the flows in links, states, machines and decisions.

import { copyArc, copyGrid, copyMode, type GridPoint, type Mode } from '../../grid/grid.js';
import { fillLinks } from '../../grid/links.js';
import { boxMode, demandedFlow, modeMeets } from '../../grid/modes.js';
import { ANY, distance, range } from '../../network/range.js';
import { readingUnits } from '../../network/scale.js';
import type { Effort } from '../../search/effort.js';
import { solveExactly, TOLERANCE } from '../../search/polish.js';
import { attempt, poseProblem } from '../../search/problem.js';
import { Failure, type Layout } from './layout.js';
import type { Simulated } from './model.js';

export function completePoint(layout: Layout, simulated: Simulated, effort: Effort): GridPoint {
  const { point, cases } = simulated;
  const { grid } = layout.task;
  feed(layout, simulated);
  fillLinks(grid, (arc) => layout.roles[arc] === 'link', point.flow, point.supply);
  layout.settings.forEach(({ state }, arc) => {
    point.modes[arc] = boxMode(cases.get(arc) === 'shut' ? 'closed' : state, ANY, ANY);
    if (point.modes[arc].state === 'active') fitMachines(layout, point, arc, effort);
  });
  for (const { id, decisions } of grid.groups) {
    const breaches = decisions.map(
      ({ demands }) =>
        demands.filter(
          ({ arc, setting }) =>
            !modeMeets(point.modes[arc]!, setting) ||
            distance(point.flow[arc], demandedFlow(setting)) > TOLERANCE,
        ).length,
    );
    point.decisions.set(id, decisions[breaches.indexOf(Math.min(...breaches))].id);
  }
  return point;
}

/** Entries at one junction share what it needs. Without an entry, a set pressure cannot be held against a need. */
function feed(layout: Layout, { point, needs }: Simulated): void {
  const { grid, instance } = layout.task;
  for (const [junction, need] of needs) {
    const { nodes } = layout.held.get(junction)!;
    const feeders = nodes.filter((node) => layout.isFeeder(node));
    for (const node of feeders) point.supply[node] += need / feeders.length;
    if (feeders.length > 0 || Math.abs(need) < TOLERANCE / 2) continue;
    const { name, factor } = readingUnits(instance.tolerances).flow;
    const amount = `${Number(Math.abs(need * grid.gas.units.flow * factor).toPrecision(4))} ${name}`;
    const message = `is no entry, and could hold its pressure only by ${need > 0 ? 'feeding in' : 'taking out'} ${amount} more`;
    throw new Failure({ id: grid.nodes[nodes[0]].id, message });
  }
}

/** Gives a station the configuration, as set or else of its own choice, that comes closest to its duty. */
function fitMachines(
  { task: { grid }, settings }: Layout,
  point: GridPoint,
  index: number,
  effort: Effort,
): void {
  const arc = grid.arcs[index];
  const modes = arc.kind === 'switch' ? arc.modes.filter(({ interior }) => interior?.configuration) : [];
  if (modes.length === 0) return;
  const flow = point.flow[index];
  if (flow < TOLERANCE / 2) return void (point.modes[index] = boxMode('closed', ANY, ANY));
  const isWanted = ({ interior }: Mode) => interior?.configuration?.id === settings[index].configuration;
  const nodes = [arc.from, arc.to].map((node, end) => ({
    id: grid.nodes[node].id,
    pressure: range(point.pressure[node]),
    supply: range(end === 0 ? flow : -flow),
  }));
  let least = Infinity;
  for (const mode of modes.some(isWanted) ? modes.filter(isWanted) : modes) {
    const arcs = [copyArc(arc, 0, 1, range(flow), [copyMode(mode, { flow: ANY, from: ANY, to: ANY })])];
    const alone = copyGrid(grid, { nodes, arcs, groups: [] });
    const fit = attempt(() => solveExactly(poseProblem(alone, { exact: true }), false, effort));
    if (!fit || !(fit.lawMiss < least)) continue;
    least = fit.lawMiss;
    point.modes[index] = mode;
    point.units.set(arc.id, fit.point.units.get(arc.id)!);
    if (least < TOLERANCE) return;
  }
}
