import type { Instance } from '../../network/instance.js';
import { hull, range, type Range } from '../../network/range.js';
import { topologyOf, type Topology } from '../../network/topology.js';
import { Conduit } from './conduit.js';
import { elementsOf, type Element, type Mode } from './elements.js';
import { RangedGas, type ArcBox } from './gas.js';

export class Rejection extends Error {}

export function demand(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Rejection(otherwise);
}

/** What no step changes. */
export class Setting {
  readonly gas: RangedGas;
  readonly elements: Element[];
  readonly ends: Topology;
  readonly arcsAt: number[][];

  constructor(
    readonly instance: Instance,
    isDetailed: boolean,
  ) {
    this.gas = new RangedGas(instance);
    this.elements = elementsOf(instance, this.gas, isDetailed);
    this.ends = topologyOf(instance.network);
    this.arcsAt = instance.network.nodes.map(() => []);
    this.elements.forEach((_, arc) =>
      [this.ends.from[arc], this.ends.to[arc]].forEach((end) => this.arcsAt[end].push(arc)),
    );
  }
}

/** What is known of every operation that the present case holds. Its parts are replaced, never changed. */
export class Knowledge {
  isEmpty = false;

  private constructor(
    readonly setting: Setting,
    /** By node: all that are joined with it. The first holds their pressure. */
    readonly joined: (readonly number[])[],
    private readonly pressures: Range[],
    readonly flows: Range[],
    /** By arc, the open ones. */
    readonly modes: (readonly Mode[])[],
    /** By group, the open ones' numbers. */
    readonly decisions: (readonly number[])[],
  ) {}

  static given(setting: Setting): Knowledge {
    const { network, pressureLower, pressureUpper } = setting.instance;
    const modes = setting.elements.map((each) =>
      each instanceof Conduit ? [] : each.filter(({ flow }) => flow.lower <= flow.upper),
    );
    const flows = network.arcs.map(({ flow }, arc) =>
      setting.elements[arc] instanceof Conduit ? flow : hull(modes[arc].map((mode) => mode.flow)),
    );
    const pressures = network.nodes.map((_, node) => range(pressureLower[node], pressureUpper[node]));
    const decisions = network.decisionGroups.map((group) => group.decisions.map((_, at) => at));
    const known = new Knowledge(
      setting,
      network.nodes.map((_, node) => [node]),
      pressures,
      flows,
      modes,
      decisions,
    );
    known.isEmpty = [...pressures, ...flows].some(({ lower, upper }) => lower > upper);
    return known;
  }

  copy(): Knowledge {
    return new Knowledge(
      this.setting,
      [...this.joined],
      [...this.pressures],
      [...this.flows],
      [...this.modes],
      [...this.decisions],
    );
  }

  pressure(node: number): Range {
    return this.pressures[this.joined[node][0]];
  }

  box(arc: number): ArcBox {
    const { from, to } = this.setting.ends;
    return { from: this.pressure(from[arc]), to: this.pressure(to[arc]), flow: this.flows[arc] };
  }

  narrowPressure(node: number, by: Range): void {
    this.narrow(this.pressures, this.joined[node][0], by);
  }

  join(one: number, other: number): void {
    const [kept, added] = [this.joined[one], this.joined[other]];
    if (kept === added) return;
    this.narrowPressure(one, this.pressure(other));
    const all = [...kept, ...added];
    for (const node of all) this.joined[node] = all;
  }

  /** Takes a statement, or its opposite, as known. Returns the way back. */
  take(statement: string, isTrue: boolean): () => void {
    const [, kind, place, relation, text] = /^([pqmd])(\d+)([<>=!])(.+)$/.exec(statement) ?? [];
    const tables: Record<string, unknown[]> = {
      p: this.pressures,
      q: this.flows,
      m: this.modes,
      d: this.decisions,
    };
    demand(
      Number(place) < tables[kind]?.length && 'pq'.includes(kind) === '<>'.includes(relation),
      `"${statement}" is no statement`,
    );
    const at = kind === 'p' ? this.joined[Number(place)][0] : Number(place);
    const before = tables[kind][at];
    if (kind === 'p' || kind === 'q') {
      const value = Number(text);
      demand(Number.isFinite(value), `"${statement}" has no number`);
      // The opposite of a direction leaves out 0 itself.
      const gap = isTrue ? 0 : Number.MIN_VALUE;
      this.narrow(
        tables[kind] as Range[],
        at,
        (relation === '<') === isTrue ? range(-Infinity, value - gap) : range(value + gap, Infinity),
      );
    } else {
      demand(
        kind === 'd' || Array.isArray(this.setting.elements[at]),
        `"${statement}" names an arc without modes`,
      );
      const stays = (option: Mode | number) =>
        ((typeof option === 'number' ? String(option) : option.name) === text) ===
        ((relation === '=') === isTrue);
      const open = (before as (Mode | number)[]).filter(stays);
      tables[kind][at] = open;
      this.isEmpty ||= open.length === 0;
    }
    return () => {
      tables[kind][at] = before;
      this.isEmpty = false;
    };
  }

  /** Learns what all of some cases, which cover this one, have in common. */
  takeHull(cases: readonly Knowledge[]): void {
    this.isEmpty = cases.length === 0;
    if (this.isEmpty) return;
    const spanned = (own: Range, of: (each: Knowledge) => Range) =>
      cases.some((each) => of(each) === own) ? own : hull(cases.map(of));
    this.pressures.forEach((_, node) =>
      this.narrowPressure(
        node,
        spanned(this.pressure(node), (each) => each.pressure(node)),
      ),
    );
    this.flows.forEach((own, arc) => (this.flows[arc] = spanned(own, (each) => each.flows[arc])));
    this.modes.forEach((own, arc) => {
      if (cases.every((each) => each.modes[arc] !== own))
        this.modes[arc] = own.filter((mode) => cases.some((each) => each.modes[arc].includes(mode)));
    });
    this.decisions.forEach(
      (own, group) =>
        (this.decisions[group] = own.filter((at) =>
          cases.some((each) => each.decisions[group].includes(at)),
        )),
    );
  }

  /** Of some nodes with all that are joined to them: what they are supplied with, and the arcs at their border. */
  borderOf(nodes: readonly number[]): {
    inside: Set<number>;
    supply: Range;
    size: number;
    arcs: [arc: number, outward: number][];
  } {
    const { instance, ends, arcsAt } = this.setting;
    const inside = new Set(nodes.flatMap((node) => this.joined[node]));
    const border = { inside, supply: range(0), size: 0, arcs: [] as [number, number][] };
    for (const node of inside) {
      const [lower, upper] = [instance.supplyLower[node], instance.supplyUpper[node]];
      border.supply = range(border.supply.lower + lower, border.supply.upper + upper);
      for (const each of [lower, upper]) if (Number.isFinite(each)) border.size += Math.abs(each);
      for (const arc of arcsAt[node]) {
        if (inside.has(ends.from[arc]) !== inside.has(ends.to[arc]))
          border.arcs.push([arc, ends.from[arc] === node ? 1 : -1]);
      }
    }
    return border;
  }

  private narrow(table: Range[], at: number, { lower, upper }: Range): void {
    if (lower > table[at].lower || upper < table[at].upper)
      table[at] = range(Math.max(table[at].lower, lower), Math.min(table[at].upper, upper));
    this.isEmpty ||= table[at].lower > table[at].upper;
  }
}
