import type { Grid } from '../../grid/grid.js';
import type { Certificate } from '../linear/certificate.js';
import type { Propagator } from '../propagator.js';

/** Each conflict counts this much more than the one before, so that the blame follows the search. */
const GROWTH = 1.02;
/** The share of the greatest blame that an arc has before any conflict. */
const BASE = 0.005;

/** What the search has learnt. The prover reads it anew at each step, and it changes only the order of its work. */
export interface Hint {
  /** By the id of an arc: how hard its law holds back the closest point. */
  strains?: ReadonlyMap<string, number>;
}

/** Keeps track of which elements take part in conflicts. It steers the search, and proves nothing. */
export class Blame {
  /** How many boxes were refuted. */
  conflicts = 0;
  /** By variable, for pressures and flows. */
  private readonly amounts: Float64Array;
  private weight = 1;
  private followed: Hint['strains'];
  /** By arc, up to 1. */
  private suspicion: Float64Array;

  constructor(
    private readonly propagator: Propagator,
    private readonly hint: Hint,
  ) {
    this.suspicion = new Float64Array(propagator.grid.arcs.length);
    this.amounts = new Float64Array(propagator.variables.firstOption);
  }

  /** Counts a conflict among some pressures and flows, each with its share. */
  record(shares: Iterable<readonly [variable: number, share: number]>): false {
    const { amounts } = this;
    for (const [variable, share] of shares) amounts[variable] += share * this.weight;
    this.conflicts++;
    this.weight *= GROWTH;
    if (this.weight > 1e50) {
      amounts.forEach((amount, variable) => (amounts[variable] = amount / this.weight));
      this.weight = 1;
    }
    return false;
  }

  /** The arcs whose cuts a certificate adds up, and the nodes whose bounds it leans on. */
  recordCertificate({ rows, weights, columns, coefficients }: Certificate): false {
    const { variables } = this.propagator;
    const cuts = rows.flatMap(({ owner }, at): [number, number][] =>
      owner >= 0 ? [[variables.flow(owner), Math.abs(weights[at])]] : [],
    );
    const bounds = columns
      .filter((column) => column < variables.firstFlow)
      .map((node): [number, number] => [node, Math.abs(coefficients[node])]);
    return this.record([...relative(cuts), ...relative(bounds)]);
  }

  /** By arc: a weight between `BASE` and a little over 2, from the conflicts and the hint in equal parts. */
  relevance(): Float64Array {
    const { strains } = this.hint;
    if (strains && strains !== this.followed) this.suspicion = suspicionOf(this.propagator.grid, strains);
    this.followed = strains;
    const byArc = this.amounts.subarray(this.propagator.variables.firstFlow);
    const greatest = byArc.reduce((a, b) => Math.max(a, b), 1e-9);
    return byArc.map((amount, arc) => BASE + amount / greatest + this.suspicion[arc]);
  }

  /** The nodes and arcs with any blame to speak of; the greatest is 1. */
  byId(): Map<string, number> {
    const { nodes, arcs } = this.propagator.grid;
    const amounts = [...nodes, ...arcs].map(({ id }, at): [string, number] => [id, this.amounts[at]]);
    return new Map(relative(amounts).filter(([, share]) => share > 0.1));
  }
}

/** A switch that the point leaves shut or merely open feels no strain itself, and so takes its neighbours'. */
function suspicionOf({ nodes, arcs }: Grid, strains: ReadonlyMap<string, number>): Float64Array {
  const own = arcs.map(({ id }) => strains.get(id) || 0);
  const around = new Float64Array(nodes.length);
  arcs.forEach(({ from, to }, arc) => {
    for (const end of [from, to]) around[end] = Math.max(around[end], own[arc]);
  });
  const greatest = own.reduce((a, b) => Math.max(a, b), 1e-9);
  return Float64Array.from(
    arcs,
    ({ kind, from, to }, arc) =>
      (kind === 'switch' ? Math.max(around[from], around[to]) : own[arc]) / greatest || 0,
  );
}

function relative<Key>(amounts: [Key, number][]): [Key, number][] {
  const greatest = amounts.reduce((most, [, amount]) => Math.max(most, amount), Number.MIN_VALUE);
  return amounts.map(([key, amount]) => [key, amount / greatest]);
}
