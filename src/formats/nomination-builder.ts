import type { Arc, Network, NetworkNode } from '../network/network.js';
import type { NominatedArc, NominatedNode, Nomination } from '../network/nomination.js';
import { ANY, excludesZero, width, type Range } from '../network/range.js';
import { checkLowPressure, type StatedPressure } from './low-pressures.js';
import { withMassFlows } from './mass-flows.js';
import { unknownId } from './nearest.js';
import { checkOverride } from './partial-gas.js';
import { quote, type Located } from './text.js';
import { WarningList } from './warnings.js';

/** What is written as an empty cell or as `null`: a node's flow or power itself, or its minimum or maximum. */
export type Blank = 'value' | 'limit';

type NodeValues = Omit<Partial<NominatedNode>, 'id'> & {
  /** In place of `flow`, in kg/h. */
  mass?: Range;
  blank?: Blank;
};
type ArcValues = Omit<NominatedArc, 'id'>;
type OwnValues = Pick<Nomination, 'id'> & Partial<Omit<Nomination, 'nodes' | 'arcs' | 'warnings'>>;

const ARC_KIND_OF: Record<keyof ArcValues, Arc['kind']> = {
  pressureMax: 'pipe',
  pressureSet: 'controlValve',
  ambientTemperature: 'compressorStation',
};

export const unbounded = (): Range => ({ lower: -Infinity, upper: Infinity });
export const isGiven = ({ lower, upper }: Range): boolean => lower > -Infinity || upper < Infinity;

const indexes = new WeakMap<object, ReadonlyMap<string, unknown>>();

/** macOS and some editors store "ü" as two code points, so ids are also found in their composed form. */
function indexOf<Part extends { id: string }>(parts: readonly Part[]): ReadonlyMap<string, Part> {
  if (!indexes.has(parts)) {
    const entries = (key: (id: string) => string) => parts.map((part) => [key(part.id), part] as const);
    indexes.set(parts, new Map([...entries((id) => id.normalize()), ...entries((id) => id)]));
  }
  return indexes.get(parts) as ReadonlyMap<string, Part>;
}

function find<Part extends { id: string }>(parts: readonly Part[], id: string): Part | undefined {
  const index = indexOf(parts);
  return index.get(id) ?? index.get(id.normalize());
}

export const nodeNamed = ({ nodes }: Network, id: string): NetworkNode | undefined => find(nodes, id);

/** Checks a nomination against its network, in the same way for XML, JSON and sheets. */
export class NominationBuilder {
  readonly warnings: WarningList;
  private readonly nodes = new Map<string, NominatedNode>();
  private readonly arcs = new Map<string, NominatedArc>();
  private readonly masses = new Map<string, Range>();
  private hasUnknownNode = false;

  /** @param nodeIds All the node ids in the file: many unknown ones point to another network. */
  constructor(
    private readonly network: Network,
    file: string,
    private readonly nodeIds: () => string[],
  ) {
    this.warnings = new WarningList(file);
  }

  hasNode(id: string): boolean {
    return find(this.network.nodes, id) !== undefined;
  }

  findNode(id: string, at: Located): NetworkNode {
    const { nodes, title } = this.network;
    const node = find(nodes, id);
    if (node) return node;
    // Only the first unknown id needs the hint at another network.
    const ids = this.hasUnknownNode ? [] : this.nodeIds();
    this.hasUnknownNode = true;
    const unknown = ids.filter((other) => !find(nodes, other)).length;
    const otherNetwork =
      unknown > 2 || (unknown > 1 && unknown === ids.length)
        ? `; ${unknown} of the nomination's ${ids.length} nodes are unknown, so it may be for another network`
        : '';
    const reason = `the network ${quote(title)} has no node ${quote(id)}${otherNetwork}`;
    throw unknownId(at, reason, id, indexOf(nodes).keys());
  }

  /** Without a `type`, gas enters at a source and leaves at a sink. */
  addNode(node: NetworkNode, values: NodeValues, at: Located): void {
    const { id, kind } = node;
    if (this.nodes.has(id))
      throw at.error('duplicate-id', `duplicate id: the node ${quote(id)} is nominated twice`);
    const {
      flow = unbounded(),
      mass = unbounded(),
      power = unbounded(),
      pressure = unbounded(),
      contractPressure = unbounded(),
    } = values;
    const type = values.type ?? (kind === 'source' ? 'entry' : 'exit');
    const nominated: NominatedNode = { id, type, flow, power, pressure, contractPressure };
    if (isGiven(mass)) this.masses.set(id, mass);
    if (values.calorificValue !== undefined) nominated.calorificValue = values.calorificValue;
    if (values.firmness && kind !== 'innode') nominated.firmness = values.firmness;
    if (values.gas && kind === 'source') nominated.gas = values.gas;
    else if (values.gas) this.warnings.add('value-ignored', 'gas properties count only at sources', id);
    if (values.gas && node.gas) checkOverride(node.gas, values.gas, id, this.warnings);

    if (kind === 'innode') {
      if (excludesZero(flow) || excludesZero(mass) || excludesZero(power)) {
        throw at.error('invalid-value', `${quote(id)} is an inner node, where no gas can enter or leave`);
      }
    } else if (type === 'innode') {
      throw at.error('invalid-value', `${quote(id)} is a ${kind} of the network, not an inner node`);
    } else if (isGiven(power)) {
      this.checkPower(node, nominated, at);
    }
    if (kind !== 'innode') this.settleBlank(nominated, values.blank);
    this.nodes.set(id, nominated);
  }

  addArc(id: string, values: ArcValues, at: Located, pressures: readonly StatedPressure[] = []): void {
    const { arcs, title } = this.network;
    const arc = find(arcs, id);
    if (!arc)
      throw unknownId(at, `the network ${quote(title)} has no arc ${quote(id)}`, id, indexOf(arcs).keys());
    if (this.arcs.has(arc.id))
      throw at.error('duplicate-id', `duplicate id: the arc ${quote(id)} is given twice`);
    const nominated: NominatedArc = { id: arc.id };
    for (const field of Object.keys(ARC_KIND_OF) as (keyof ArcValues)[]) {
      if (values[field] === undefined) continue;
      if (arc.kind !== ARC_KIND_OF[field]) {
        throw at.error(
          'invalid-value',
          `${field} is for a ${ARC_KIND_OF[field]}, but ${quote(id)} is a ${arc.kind}`,
        );
      }
      nominated[field] = values[field];
    }
    this.arcs.set(arc.id, nominated);
    for (const pressure of pressures) {
      for (const end of [arc.from, arc.to]) checkLowPressure(pressure, this.findNode(end, at), this.warnings);
    }
  }

  finish({ id, defaultPowerAndFlowZero = false, ambientTemperature, gasLaw }: OwnValues): Nomination {
    for (const node of defaultPowerAndFlowZero ? [] : this.network.nodes) {
      if (node.kind === 'innode' || this.nodes.has(node.id)) continue;
      this.warnings.add(
        'nodes-left-out',
        "sources and sinks that are left out keep the network's flow range",
        node.id,
      );
    }
    this.checkExternalGrids();
    const law = gasLaw ?? this.network.own?.gasLaw;
    const nomination = {
      id,
      defaultPowerAndFlowZero,
      ...(ambientTemperature !== undefined && { ambientTemperature }),
      nodes: [...this.nodes.values()],
      arcs: [...this.arcs.values()],
      ...(law && { gasLaw: law }),
      warnings: this.warnings.toArray(),
    };
    return this.masses.size > 0 ? withMassFlows(this.network, nomination, this.masses) : nomination;
  }

  /** Their pressure is in the network's own nomination alone, and without a limit nearly anything is feasible. */
  private checkExternalGrids(): void {
    for (const { id } of this.network.own?.setPoints?.nodes ?? []) {
      const { pressure = ANY, contractPressure = ANY } = this.nodes.get(id) ?? {};
      if (Math.min(pressure.upper, contractPressure.upper) === Infinity)
        this.warnings.add(
          'pressure-unlimited',
          'a validation may choose any pressure at an external grid that is given none',
          id,
        );
    }
  }

  /** A flow that nobody stated is chosen by the solver, which must not happen in silence. */
  private settleBlank(nominated: NominatedNode, blank?: Blank): void {
    const { id, flow, power } = nominated;
    const amount = isGiven(power) ? power : (this.masses.get(id) ?? flow);
    if (blank === 'value' && !isGiven(amount)) {
      nominated.flow = { lower: 0, upper: 0 };
      this.warnings.add('blank-flow', 'an empty flow is read as 0', id);
    } else if (blank === 'limit' && width(amount) === Infinity) {
      this.warnings.add('blank-flow', "an empty minimum or maximum keeps the network's flow limit", id);
    } else if (!isGiven(amount)) {
      this.warnings.add(
        'nodes-left-out',
        "sources and sinks without a flow keep the network's flow range",
        id,
      );
    }
  }

  private checkPower(node: NetworkNode, nominated: NominatedNode, at: Located): void {
    if (isGiven(nominated.flow) || this.masses.has(node.id))
      this.warnings.add('value-ignored', 'power and flow are both given; power is used', node.id);
    const own = nominated.calorificValue ?? node.calorificValue;
    const lacking =
      own === undefined &&
      this.network.nodes.find(({ kind, calorificValue }) => kind === 'source' && !calorificValue);
    if (own === 0 || lacking) {
      const source = quote((lacking || node).id);
      throw at.error('missing-value', `power cannot be converted to a flow: ${source} has no calorificValue`);
    }
  }
}
