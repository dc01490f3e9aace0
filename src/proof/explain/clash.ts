import type { Mode } from '../../grid/grid.js';
import { hasMachines } from '../../grid/modes.js';
import { range } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { ArcBounds } from '../laws/arc-bounds.js';
import { Balance } from '../laws/balance.js';
import { Conduit } from '../laws/conduit.js';
import { Deciding } from '../laws/deciding.js';
import { Switching } from '../laws/switching.js';
import type { Propagator } from '../propagator.js';
import { limitOf, shortfall } from './shortfall.js';
import { Trail, type Origin, type Side } from './trail.js';
import { flows, MOST_NAMED, pressures, someOf } from './wording.js';

/** Tells what emptied a propagator's box, and the limits that it goes back to. */
export function describeClash(propagator: Propagator): Bottleneck[] {
  const law = propagator.laws.all[propagator.culprit];
  const trail = new Trail(propagator);
  if (law instanceof Conduit) return conduitClash(propagator, trail, law);
  if (law instanceof Switching) return switchClash(propagator, trail, law);
  if (law instanceof Balance) return balanceClash(propagator, trail, law);
  if (!(law instanceof Deciding)) return [];
  const { groups, arcs, nodes } = propagator.grid;
  const switches = law.demands.map(({ flow }) => arcs[flow - nodes.length].id);
  const message = `has no decision whose states for ${someOf(switches)} the nominated flows and pressures allow`;
  return [{ id: groups[law.choice.owner].id, message }];
}

function conduitClash(propagator: Propagator, trail: Trail, law: Conduit): Bottleneck[] {
  const { box } = propagator;
  const { from, to } = law.arc;
  // The clash is between the upper bound at one end and the lower bound at the other.
  const least = law.drive(box.lower[from], box.upper[to]) - law.loss(box.upper[law.flow]);
  const most = law.loss(box.lower[law.flow]) - law.drive(box.upper[from], box.lower[to]);
  const [near, far] = most > least ? [from, to] : [to, from];
  const floor = trail.pressureOrigin(far, 'lower');
  const start = { node: near, pressure: box.upper[near] };
  return shortfall(propagator, trail.pressureOrigin(near, 'upper'), start, {
    ...floor,
    path: [law, ...floor.path],
  });
}

function switchClash(propagator: Propagator, trail: Trail, law: Switching): Bottleneck[] {
  const { box, grid } = propagator;
  const { id, from, to } = law.arc;
  const within = (node: number): string =>
    pressures(grid).span(
      range(box.lower[node], grid.unlimited.has(grid.nodes[node].id) ? Infinity : box.upper[node]),
    );
  const high = Math.max(200, 1.5 * box.upper[from], 1.5 * box.upper[to]);
  const fittingWith = (bound: keyof ArcBounds, value: number): Mode[] =>
    law.arc.modes.filter((mode) =>
      law.fit(mode, Object.assign(law.boundsIn(box, new ArcBounds()), { [bound]: value })),
    );

  const outlet = Math.max(...fittingWith('toLower', 1e-2).map((mode) => mode.to.upper));
  if (outlet > 0 && outlet < box.lower[to]) {
    const ceiling: Origin = { id, place: 'outlet', node: to, pressure: outlet, path: [] };
    return shortfall(propagator, ceiling, ceiling, trail.pressureOrigin(to, 'lower'));
  }

  const ends: [number, Side, keyof ArcBounds, number][] = [
    [to, 'lower', 'toLower', 1e-2],
    [from, 'upper', 'fromUpper', high],
    [from, 'lower', 'fromLower', 1e-2],
    [to, 'upper', 'toUpper', high],
  ];
  // A bound takes part if some mode would fit without it.
  const origins = ends
    .filter(([, , bound, lifted]) => fittingWith(bound, lifted).length > 0)
    .flatMap(([node, side]) => limitOf(grid, trail.pressureOrigin(node, side), side));
  const hasStates = law.arc.modes.some(({ state }) => state !== 'open');
  const message =
    `${hasStates ? `has no permitted state${hasMachines(law.arc) ? ' or configuration' : ''} in which it can` : 'cannot'} carry ` +
    `${flows(grid).span(box.range(law.flow))}, with ${within(from)} at its inlet ` +
    `and ${within(to)} at its outlet`;
  return [{ id, message }, ...origins];
}

function balanceClash({ box, grid }: Propagator, trail: Trail, law: Balance): Bottleneck[] {
  const most = (sign: number): number =>
    law.variables.reduce(
      (sum, flow, at) => sum + (sign * law.signs[at] > 0 ? box.upper[flow] : -box.lower[flow]),
      0,
    );
  const overfed = law.supply.lower - most(1);
  const starved = -law.supply.upper - most(-1);
  const sign = overfed > starved ? 1 : -1;
  const size = (node: number): number =>
    sign * (grid.nodes[node].supply.lower + grid.nodes[node].supply.upper);
  const anchor = law.nodes.reduce((a, b) => (size(b) > size(a) ? b : a));
  const amount = `${flows(grid).amount(Math.max(overfed, starved))}`;
  const message = `${sign > 0 ? `is left with ${amount} that cannot leave` : `is short of ${amount}`} within the pressure limits`;

  const limiting = trail.limitingArcs(law, sign);
  const conduits = limiting.filter(({ law: arc }) => arc instanceof Conduit);
  const arcs = (conduits.length > 0 ? conduits : limiting)
    .slice(0, MOST_NAMED - 1)
    .flatMap(({ law: arc, side }) => {
      const [near, far] = side === 'upper' ? [arc.arc.from, arc.arc.to] : [arc.arc.to, arc.arc.from];
      const flow = side === 'upper' ? box.upper[arc.flow] : -box.lower[arc.flow];
      const limit =
        `${flow < 0 ? 'carries at least' : 'carries at most'} ${flows(grid).amount(Math.abs(flow))} ` +
        `${flow < 0 ? 'from' : 'to'} ${grid.nodes[far].id}, which needs ${pressures(grid).amount(box.lower[far])}, ` +
        `with at most ${pressures(grid).amount(box.upper[near])} at ${grid.nodes[near].id}`;
      return [
        { id: arc.arc.id, message: limit },
        ...limitOf(grid, trail.pressureOrigin(far, 'lower'), 'lower'),
        ...limitOf(grid, trail.pressureOrigin(near, 'upper'), 'upper'),
      ];
    });
  return [{ id: grid.nodes[anchor].id, message }, ...arcs];
}
