// Flow variables and flow conservation. Whatever an equation gives outright is substituted.

import type { Grid, GridPoint } from '../grid/grid.js';
import { DisjointSets } from '../network/disjoint-sets.js';
import { intersect, isPoint, middle, range, width, ZERO, type Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import { affine, constant, linear, scaled, type Quantity, type Term } from './algebra/terms.js';

/** Room beyond a flow's limits, so that one that can only be 0 still has an interior. */
const FLOW_ROOM = 1e-5;

/** Flows by arc and supplies by node, with the rows that conserve them. */
export class FlowBalance {
  readonly flows: Quantity[];
  readonly supplies: Quantity[];
  /** What no values of the variables can balance, because the known flows do not add up. */
  imbalance = 0;
  /** The arcs of unknown flow at each node, loops aside. */
  private readonly openArcs: number[][];
  /** What arcs of known flow bring to each node. */
  private readonly delivered: Float64Array;

  constructor(
    private readonly builder: ProblemBuilder,
    private readonly grid: Grid,
    private readonly start: GridPoint,
    private readonly flowScale: number,
    private readonly storage: readonly Term[][] = [],
  ) {
    const { nodes, arcs } = grid;
    this.flows = new Array<Quantity>(arcs.length);
    this.openArcs = nodes.map(() => []);
    this.delivered = new Float64Array(nodes.length);
    this.supplies = nodes.map(({ supply }, node) => this.addSupply(supply, node));
    const parts = new DisjointSets(nodes.length);
    arcs.forEach(({ from, to, flow }, arc) => {
      if (isPoint(flow)) {
        this.flows[arc] = constant(flow.lower);
        this.delivered[from] -= flow.lower;
        this.delivered[to] += flow.lower;
      } else if (from !== to) {
        this.openArcs[from].push(arc);
        this.openArcs[to].push(arc);
        parts.unite(from, to);
      }
    });
    for (let arc = 0; arc < arcs.length; arc++) if (!this.flows[arc]) this.addChain(arc);
    this.addBalances(parts);
  }

  private addSupply(limits: Range, node: number): Quantity {
    if (isPoint(limits)) return constant(limits.lower);
    return this.addFlowVariable(limits, this.start.supply[node]);
  }

  private addFlowVariable(limits: Range, start: number): Quantity {
    if (width(limits) <= 0) return constant(middle(limits));
    // Without any bound, gas could circulate in a loop of short pipes at no cost.
    const far = 1e3 * this.flowScale;
    const lower = limits.lower > -Infinity ? limits.lower : Math.min(limits.upper, 0) - far;
    const upper = limits.upper < Infinity ? limits.upper : Math.max(limits.lower, 0) + far;
    return this.builder.variable(range(lower, upper), start, this.flowScale);
  }

  private hasOwnVariable(node: number): boolean {
    return this.supplies[node].variable >= 0 || this.storage[node]?.length > 0;
  }

  /** A node with a fixed supply between two unknown flows: one follows from the other. */
  private isChainNode(node: number): boolean {
    return this.openArcs[node].length === 2 && !this.hasOwnVariable(node);
  }

  /** Gives one variable to all arcs in series with this one. Each carries sign · Q + shift. */
  private addChain(first: number): void {
    const { arcs } = this.grid;
    const chain = [{ arc: first, sign: 1, shift: 0 }];
    const { from, to } = arcs[first];
    const isRing = from === to || this.follow(chain, to);
    if (!isRing) this.follow(chain, from);
    let limits = arcs[first].flow;
    for (const { arc, sign, shift } of chain) {
      const ends = [sign * (arcs[arc].flow.lower - shift), sign * (arcs[arc].flow.upper - shift)];
      limits = intersect(limits, range(Math.min(...ends), Math.max(...ends)));
    }
    this.imbalance += Math.max(-width(limits), 0);
    const roomy = range(limits.lower - FLOW_ROOM, limits.upper + FLOW_ROOM);
    const flow = this.addFlowVariable(roomy, this.start.flow[first]);
    for (const { arc, sign, shift } of chain) this.flows[arc] = affine(flow, sign, shift);
  }

  /** Extends a chain from its first arc through a node, and tells whether it comes back to that arc. */
  private follow(chain: { arc: number; sign: number; shift: number }[], start: number): boolean {
    const { arcs } = this.grid;
    let last = chain[0];
    for (let node = start; this.isChainNode(node);) {
      const [one, other] = this.openArcs[node];
      const arc = one === last.arc ? other : one;
      if (arc === chain[0].arc) return true;
      const inward = arcs[last.arc].to === node ? 1 : -1;
      const outward = arcs[arc].from === node ? 1 : -1;
      const shift = outward * (inward * last.shift + this.delivered[node] + this.supplies[node].offset);
      last = { arc, sign: outward * inward * last.sign, shift };
      chain.push(last);
      node = outward > 0 ? arcs[arc].to : arcs[arc].from;
    }
    return false;
  }

  /** In a part whose supplies are all fixed, one balance follows from the others and is left out. */
  private addBalances(parts: DisjointSets): void {
    const { builder, grid, flowScale, supplies } = this;
    const isIndependent = new Uint8Array(grid.nodes.length);
    supplies.forEach((_, node) => (isIndependent[parts.find(node)] |= Number(this.hasOwnVariable(node))));
    const surplus = new Float64Array(grid.nodes.length);
    supplies.forEach(({ offset }, node) => (surplus[parts.find(node)] += offset + this.delivered[node]));
    surplus.forEach((left, part) => (this.imbalance += isIndependent[part] ? 0 : Math.abs(left)));
    grid.nodes.forEach((_, node) => {
      if (this.isChainNode(node)) return;
      if (!isIndependent[parts.find(node)]) {
        isIndependent[parts.find(node)] = 1;
        return;
      }
      const row = builder.row([linear(1 / flowScale, affine(supplies[node], 1, this.delivered[node]))], ZERO);
      for (const term of scaled(-1 / flowScale, this.storage[node] ?? [])) builder.extendRow(row, term);
      for (const arc of this.openArcs[node]) {
        builder.extendRow(row, linear((grid.arcs[arc].to === node ? 1 : -1) / flowScale, this.flows[arc]));
      }
    });
  }
}
