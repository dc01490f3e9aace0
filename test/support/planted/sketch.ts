// Draws a graph with its pressures and flows, before any element has dimensions. Gas runs down a smooth
// potential over a jittered grid; stations shift the pressure level of everything behind them.

import type { GasLaws } from '../../../src/verify/laws.js';
import type { Planter } from './planter.js';
import type { Random } from './random.js';

export interface Site {
  /** Its place in the order of falling potential. */
  rank: number;
  x: number;
  y: number;
  potential: number;
  height: number;
  /** The pressure at sea level is about `level + potential`. */
  level: number;
  pressure: number;
  supply: number;
}

/** Gas flows from `from` to `to`. */
export interface Link {
  from: Site;
  to: Site;
  role:
    | 'pipe'
    | 'resistor'
    | 'shortPipe'
    | 'open'
    | 'closed'
    | 'controlValve'
    | 'compressorStation'
    | 'idleResistor';
  /** Set from the start where the pressures already depend on it. */
  flow?: number;
  pipe?: { length: number; diameter: number; roughness: number };
}

const SPACING = 10_000;
const LEAST_DROP = 0.02;
/** At the critical flow, the turbulent loss is at least this many times the laminar one. */
export const JUMP_HEIGHT = 1.7;

export const distance = (a: Site, b: Site) => Math.hypot(a.x - b.x, a.y - b.y);

export function sketch(planter: Planter): { sites: Site[]; links: Link[] } {
  const { random, laws, options, bar, base } = planter;
  const { sites, neighbours } = scatter(planter);
  const links: Link[] = [];
  const parts = new Parts(sites.length);
  const chords: [Site, Site][] = [];
  let switchesLeft = options.maxSwitches;
  const maySwitch = (probability) => switchesLeft > 0 && random.chance(probability) && switchesLeft-- > 0;
  const add = (link: Link) => {
    links.push(link);
    parts.join(link.from.rank, link.to.rank);
  };

  for (const site of sites) {
    const [parent, ...others] = random.shuffled(neighbours.get(site).filter(({ rank }) => rank < site.rank));
    site.pressure = levelPressure(laws, site);
    if (!parent) continue;
    const link = grow(planter, parent, site, maySwitch(options.switchShare));
    add(link);
    if (options.loops > 0 && random.chance(options.loops / 3)) links.push(...twinOf(random, link, maySwitch));
    for (const other of others) chords.push([other, site]);
  }

  const passive = ([from, to]: [Site, Site]) => {
    const drop = frictionDrop(laws, from, to);
    return drop > LEAST_DROP * bar && drop < 6 * bar;
  };
  const apart = (from: Site, to: Site) => parts.find(from.rank) !== parts.find(to.rank);
  for (const [from, to] of random.shuffled(chords.filter(passive))) {
    if (!apart(from, to) && !random.chance(options.loops)) continue;
    add({
      from,
      to,
      role: from.pressure > to.pressure + LEAST_DROP * bar && random.chance(0.1) ? 'resistor' : 'pipe',
    });
  }
  for (const [from, to] of random.shuffled(chords.filter((chord) => !passive(chord)))) {
    if (maySwitch(apart(from, to) ? 1 : Math.min(2 * options.switchShare, 1) * options.loops)) {
      const ratio = (to.pressure - base) / (from.pressure - base);
      const working =
        ratio < 0.98 ? 'controlValve' : ratio > 1.05 && ratio < 2 ? 'compressorStation' : 'closed';
      add({
        from,
        to,
        ...(working === 'closed' || random.chance(0.3) ? { role: 'closed', flow: 0 } : { role: working }),
      });
    } else if (apart(from, to)) add({ from, to, role: 'idleResistor', flow: 0 });
  }

  route(planter, sites, links);
  for (const link of links.filter(({ role }) => role === 'compressorStation')) {
    if (!random.chance(options.loops / 2)) continue;
    // Gas that circles through a station makes a flow larger than anything that enters the network.
    const flow = link.flow * random.between(0.2, 1.5);
    link.flow += flow;
    links.push({ from: link.to, to: link.from, role: maySwitch(0.5) ? 'controlValve' : 'resistor', flow });
  }
  return { sites, links };
}

function scatter({ random, options, bar }: Planter) {
  const { nodes, heights, relief, descent, pressure: level } = options;
  const spacing = SPACING * options.lengthScale;
  const wavelength = 16 * spacing;
  const columns = Math.ceil(Math.sqrt(nodes));
  const waves = (length) => {
    const [turn, first, second] = [1, 2, 3].map(() => random.between(0, 2 * Math.PI));
    const [along, across] = [Math.cos(turn), Math.sin(turn)].map((part) => (2 * Math.PI * part) / length);
    return (x, y) => Math.sin(along * x + across * y + first) + Math.sin(along * y - across * x + second);
  };
  const [potential, terrain] = [waves(wavelength), waves(0.7 * wavelength)];
  const grid = Array.from({ length: nodes }, (_, at): Site => {
    const [x, y] = [at % columns, Math.floor(at / columns)].map(
      (cell) => (cell + random.between(0, 0.6)) * spacing,
    );
    const height = heights ? Math.round(relief * (300 + 150 * terrain(x, y) + random.between(-60, 60))) : 0;
    return { rank: 0, x, y, potential: 3 * bar * potential(x, y), height, level, pressure: 0, supply: 0 };
  });
  const around = (at) => [
    at % columns ? at - 1 : -1,
    (at + 1) % columns ? at + 1 : -1,
    at - columns,
    at + columns,
  ];
  const neighbours = new Map(
    grid.map((site, at) => [site, around(at).flatMap((other) => grid[other] ?? [])]),
  );
  const sites = grid.toSorted((a, b) => b.potential - a.potential);
  sites.forEach((site, rank) => {
    site.rank = rank;
    site.height -= Math.round((descent * rank) / nodes);
  });
  return { sites, neighbours };
}

function pressureAtEnd(laws: GasLaws, pipe, rise: number, start: number, flow: number): number {
  let end = start;
  for (let step = 0; step < 12; step++) end -= laws.pipeGap(pipe, rise, start, end, flow);
  return end;
}

const levelPressure = (laws: GasLaws, { height, level, potential }: Site) =>
  pressureAtEnd(laws, { length: 0 }, height, level + potential, 0);

/** What is left for friction, after the weight of the gas. */
const frictionDrop = (laws: GasLaws, from: Site, to: Site) =>
  -laws.pipeGap({ length: 0 }, to.height - from.height, from.pressure, to.pressure, 0);

/** Chooses the link from a site's parent, and gives the site a pressure to match. */
function grow(planter: Planter, from: Site, to: Site, switched: boolean): Link {
  const { random, laws, options, bar, base } = planter;
  const leastDrop = LEAST_DROP * bar;
  const role = switched
    ? random.pick([
        'open',
        'open',
        'closed',
        'controlValve',
        'controlValve',
        'compressorStation',
        'compressorStation',
      ])
    : random.pick([
        ...Array(14).fill('pipe'),
        'still',
        'still',
        'resistor',
        'resistor',
        'shortPipe',
        'idleResistor',
      ]);
  to.level = from.level;
  const keepsHeight = options.cliffs && (role === 'open' || role === 'shortPipe');
  if (role !== 'pipe' && role !== 'still' && !keepsHeight) to.height = from.height;
  to.pressure = levelPressure(laws, to);

  if (role === 'pipe' && frictionDrop(laws, from, to) > leastDrop) return { from, to, role };
  if (role === 'resistor' && from.pressure - to.pressure > leastDrop) return { from, to, role };
  if (role === 'idleResistor') return { from, to, role, flow: 0 };
  if (role === 'still') {
    // Re = 2320 lies near a flow of 0.08 per metre of diameter; these flows fall on either side of it.
    const pipe = { length: distance(from, to), diameter: random.pick([0.05, 0.15, 0.4]), roughness: 5e-5 };
    if (options.jumps && random.chance(0.5)) {
      // Half the critical flow loses as much in a pipe that is long enough.
      const critical = pipe.diameter * planter.criticalFlow;
      const longer = { ...pipe, length: 2 * pipe.length * random.between(1, JUMP_HEIGHT) };
      to.pressure = pressureAtEnd(laws, longer, to.height - from.height, from.pressure, critical / 2);
      return { from, to, role: 'pipe', flow: critical + planter.jumpOffset(), pipe };
    }
    const flow = random.chance(0.4) ? 0 : pipe.diameter * random.between(0.01, 0.12);
    to.pressure = pressureAtEnd(laws, pipe, to.height - from.height, from.pressure, flow);
    return { from, to, role: 'pipe', flow, pipe };
  }
  if (role === 'closed' || role === 'controlValve' || role === 'compressorStation') {
    const raises = role === 'closed' ? random.chance(0.5) : role === 'compressorStation';
    const up = from.pressure < base + 35 * bar || (raises && from.pressure < base + 66 * bar);
    const pressure = planter.scaled(
      from.pressure,
      up ? random.between(1.12, 1.4) : random.between(0.7, 0.95),
    );
    to.level += pressure - to.pressure;
    to.pressure = pressure;
    return role === 'closed'
      ? { from, to, role, flow: 0 }
      : { from, to, role: up ? 'compressorStation' : 'controlValve' };
  }
  if (keepsHeight) to.level *= from.pressure / to.pressure;
  else to.height = from.height;
  to.pressure = from.pressure;
  return { from, to, role: role === 'open' ? 'open' : 'shortPipe' };
}

/** A second link beside the first: a looped pipe, a degenerate cycle of equal pressures, or a shut bypass. */
function twinOf(random: Random, link: Link, maySwitch): Link[] {
  const { from, to, role, flow } = link;
  if (flow !== undefined) return [];
  if (role === 'pipe' || role === 'resistor') return [{ from, to, role }];
  if (role === 'open' || role === 'shortPipe')
    return [{ from, to, role: maySwitch(0.5) ? 'open' : 'shortPipe' }];
  return maySwitch(1)
    ? [random.chance(0.7) ? { from, to, role: 'closed', flow: 0 } : { from, to, role }]
    : [];
}

/** From the lowest potential up, each site draws what it takes out and passes on from the links above it. */
function route({ random, options: { flowScale } }: Planter, sites: Site[], links: Link[]): void {
  const incoming = sites.map((): Link[] => []);
  for (const link of links) incoming[link.to.rank].push(link);
  const passedOn = new Float64Array(sites.length);
  const typicalOfftake = flowScale * Math.max(10, 400 / sites.length);

  for (const site of sites.toReversed()) {
    const free = incoming[site.rank].filter(({ flow }) => flow === undefined);
    const needed = passedOn[site.rank] - incoming[site.rank].reduce((sum, { flow = 0 }) => sum + flow, 0);
    if (free.length === 0) site.supply = needed;
    else if (needed < flowScale || random.chance(0.25))
      site.supply = -typicalOfftake * random.between(0.2, 2);
    else if (random.chance(0.04)) site.supply = needed * random.between(0.2, 0.8);

    const shares = free.map(() => random.between(0.3, 1));
    const total = shares.reduce((sum, share) => sum + share, 0);
    free.forEach((link, at) => (link.flow = ((needed - site.supply) * shares[at]) / total));
    for (const { from, flow } of incoming[site.rank]) passedOn[from.rank] += flow;
  }
}

class Parts {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = Int32Array.from({ length: size }, (_, at) => at);
  }

  find(at: number): number {
    while (this.parents[at] !== at) at = this.parents[at] = this.parents[this.parents[at]];
    return at;
  }

  join(a: number, b: number): void {
    this.parents[this.find(b)] = this.find(a);
  }
}
