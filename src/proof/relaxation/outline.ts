import type { Box } from '../box.js';
import type { BoxLaw } from '../laws/law.js';
import { Row } from '../linear/row.js';

/** What each cut gives away, in bar: many times the rounding in deriving it. */
const CUT_SLACK = 1e-8;

/** A convex outer approximation of one arc's law, good within the bounds that it was drawn for. */
export abstract class Outline {
  private readonly lower: number[];
  private readonly upper: number[];
  private readonly variables: readonly number[];
  /** Turns a difference of potentials into bar, roughly. */
  protected readonly scale: number;

  constructor(
    { variables }: BoxLaw,
    box: Box,
    private readonly arc: number,
  ) {
    this.variables = variables;
    this.lower = variables.map((variable) => box.lower[variable]);
    this.upper = variables.map((variable) => box.upper[variable]);
    this.scale = 1 / (1 + Math.min(this.upper[0] + this.lower[0], this.upper[1] + this.lower[1]));
  }

  /** Adds cuts that the point misses. Its values are potentials, then flows. */
  abstract separate(point: Float64Array, cuts: Cut[]): void;

  covers(box: Box): boolean {
    const { variables, lower, upper } = this;
    for (let at = 0; at < variables.length; at++) {
      if (box.lower[variables[at]] < lower[at] || box.upper[variables[at]] > upper[at]) return false;
    }
    return true;
  }

  matches(box: Box): boolean {
    const { variables, lower, upper } = this;
    for (let at = 0; at < variables.length; at++) {
      if (box.lower[variables[at]] !== lower[at] || box.upper[variables[at]] !== upper[at]) return false;
    }
    return true;
  }

  /** lower ≤ byFrom · π_from + byTo · π_to + byFlow · Q ≤ upper */
  protected cut(byFrom: number, byTo: number, byFlow: number, lower: number, upper = Infinity): Cut {
    const { scale } = this;
    const [from, to, flow] = this.variables;
    const columns = from === to ? [from] : [from, to];
    const values = from === to ? [scale * (byFrom + byTo)] : [scale * byFrom, scale * byTo];
    if (byFlow !== 0) {
      columns.push(flow);
      values.push(scale * byFlow);
    }
    const slack = CUT_SLACK + 1e-11 * scale * Math.abs(lower);
    return new Cut(this, columns, values, scale * lower - slack, scale * upper + slack, this.arc);
  }
}

export class Cut extends Row {
  /** For a conduit: the factor on its law. */
  lawFactor = 0;

  constructor(
    readonly outline: Outline,
    ...row: ConstructorParameters<typeof Row>
  ) {
    super(...row);
  }
}
