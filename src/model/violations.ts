// Every law but flow conservation is elastic: it may be missed, at a price or under a complementarity.
// So each problem has an interior, and a failed solve shows what could not be met.

import { ANY, distance, NOT_NEGATIVE, ZERO, type Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import { Absolute, monomial, SoftMinimum } from './algebra/formulas.js';
import { apply, linear, type Quantity, type Term } from './algebra/terms.js';
import type { Formulation } from './formulations.js';

/** The price of missing a law by one bar. */
const LAW_COST = 10;
/** Keeps the barrier from driving away the parts that no product holds down. */
const PART_COST = 0.01;
const PRODUCT_WEIGHT = 0.1;
const SOFT_MINIMUM = new SoftMinimum(0.3);
/** Parts start this far from 0. */
const START_GAP = 0.1;

/** A row that may be missed. */
export interface SoftRow {
  row: number;
  /** The variables that were added to the row and subtracted from it, or −1. */
  added: number;
  subtracted: number;
  /** Variables that are at least 0, and all 0 only if the row holds. */
  parts: Quantity[];
}

export type Soften = (terms: readonly Term[], limits: Range) => SoftRow;

/** A state's characteristic function (Schmidt 2013, definition 11): the sum of its rows' parts. */
export type SoftRows = readonly SoftRow[];

export class Violations {
  /** The rows that must hold, by the id of their element. */
  readonly laws: { id: string; rows: SoftRows }[] = [];

  constructor(
    private readonly builder: ProblemBuilder,
    private readonly formulation: Formulation,
  ) {}

  /** Adds a row whose miss is split into a part above and a part below its limits. */
  split(terms: readonly Term[], limits: Range): SoftRow {
    const { builder } = this;
    const value = builder.sumAtStart(terms);
    const soft: SoftRow = { row: builder.row(terms, limits), added: -1, subtracted: -1, parts: [] };
    const addPart = (sign: number, miss: number): number => {
      const part = builder.variable(NOT_NEGATIVE, Math.max(miss, 0));
      builder.extendRow(soft.row, linear(sign, part));
      builder.addCost(part, PART_COST);
      soft.parts.push(part);
      return part.variable;
    };
    if (limits.lower > -Infinity) soft.added = addPart(1, limits.lower - value);
    if (limits.upper < Infinity) soft.subtracted = addPart(-1, value - limits.upper);
    return soft;
  }

  /** Adds a row of one of several alternatives, in the chosen formulation (Schmidt 2013, section 6.2). */
  optional(terms: readonly Term[], limits: Range): SoftRow {
    const soft = this.formulation === 'split' ? this.split(terms, limits) : this.unsplit(terms, limits);
    for (const part of soft.parts) this.builder.start[part.variable] += START_GAP;
    return soft;
  }

  private unsplit(terms: readonly Term[], limits: Range): SoftRow {
    const { builder } = this;
    const value = builder.sumAtStart(terms);
    const miss = builder.variable(ANY, distance(value, limits) * (value < limits.lower ? 1 : -1));
    const row = builder.row([...terms, linear(1, miss)], limits);
    const isSquared = this.formulation === 'squared';
    if (!isSquared) builder.kinkAtZero(miss);
    const size = isSquared ? monomial(1, [miss, 2]) : apply(1, new Absolute(0), miss);
    return { row, added: miss.variable, subtracted: -1, parts: [this.variableFor([size])] };
  }

  /** Makes split rows a law of an element. */
  require(id: string, rows: SoftRows): void {
    this.laws.push({ id, rows });
    for (const { parts } of rows) for (const part of parts) this.builder.addCost(part, LAW_COST);
  }

  /** One variable for the sum of several. */
  sum(parts: readonly Quantity[]): Quantity {
    return parts.length === 1 ? parts[0] : this.variableFor(parts.map((part) => linear(1, part)));
  }

  /** A variable that can be 0 exactly where one of the given ones is. */
  least(alternatives: readonly Quantity[]): Quantity {
    return alternatives.reduce((a, b) => this.variableFor([apply(1, SOFT_MINIMUM, a, b)]));
  }

  /** Asks that one of the two be 0, and returns the pair's index. */
  either(first: Quantity, second: Quantity, weight = 1): number {
    return this.builder.pair(first, second, weight * PRODUCT_WEIGHT);
  }

  private variableFor(terms: readonly Term[]): Quantity {
    const variable = this.builder.variable(NOT_NEGATIVE, this.builder.sumAtStart(terms));
    this.builder.row([...terms, linear(-1, variable)], ZERO);
    return variable;
  }

  /** By how much the rows are missed, given the variables and the values of all rows. */
  miss(violation: SoftRows, x: Float64Array, rowValues: Float64Array): number {
    const { rowLower, rowUpper } = this.builder;
    let sum = 0;
    for (const { row, added, subtracted } of violation) {
      const value = rowValues[row] - (added < 0 ? 0 : x[added]) + (subtracted < 0 ? 0 : x[subtracted]);
      sum += Math.max(rowLower[row] - value, value - rowUpper[row], 0);
    }
    return sum;
  }
}

export function partsOf(violation: SoftRows): Quantity[] {
  return violation.flatMap(({ parts }) => parts);
}
