import type { Grid } from '../../grid/grid.js';
import type { Range } from '../../network/range.js';
import type { Box } from '../box.js';
import { widenSupply } from '../margins.js';
import type { BoxLaw } from './law.js';

/** What leaves a set of nodes through its arcs is what the set is supplied with. */
export class Balance implements BoxLaw {
  /** The flows across the set's border. */
  readonly variables: number[] = [];
  /** 1 where the arc points out of the set, else −1. */
  readonly signs: number[] = [];
  readonly nodes: number[] = [];
  readonly supply: Range = { lower: 0, upper: 0 };

  get cost(): number {
    return 1 + this.variables.length / 4;
  }

  revise(box: Box): void {
    const { variables, signs } = this;
    const { lower, upper } = box;
    // The sums hold the finite terms only, so that one term can be taken out again.
    let least = -this.supply.upper;
    let most = -this.supply.lower;
    let endlessBelow = 0;
    let endlessAbove = 0;
    let size = 0;
    for (let at = 0; at < variables.length; at++) {
      const low = signs[at] > 0 ? lower[variables[at]] : -upper[variables[at]];
      const high = signs[at] > 0 ? upper[variables[at]] : -lower[variables[at]];
      if (low === -Infinity) endlessBelow++;
      else least += low;
      if (high === Infinity) endlessAbove++;
      else most += high;
      size += (low === -Infinity ? 0 : Math.abs(low)) + (high === Infinity ? 0 : Math.abs(high));
    }
    const rounding = 4 * Number.EPSILON * (variables.length + 1) * (1 + size);
    least -= rounding;
    most += rounding;
    if ((endlessBelow === 0 && least > 0) || (endlessAbove === 0 && most < 0)) return box.fail();

    for (let at = 0; at < variables.length; at++) {
      const low = signs[at] > 0 ? lower[variables[at]] : -upper[variables[at]];
      const high = signs[at] > 0 ? upper[variables[at]] : -lower[variables[at]];
      const atMost = -withoutTerm(least, endlessBelow, low, -Infinity);
      const atLeast = -withoutTerm(most, endlessAbove, high, Infinity);
      if (signs[at] > 0) box.narrow(variables[at], atLeast, atMost);
      else box.narrow(variables[at], -atMost, -atLeast);
    }
  }
}

function withoutTerm(finiteSum: number, endlessTerms: number, term: number, endless: number): number {
  if (term === endless) return endlessTerms === 1 ? finiteSum : endless;
  return endlessTerms === 0 ? finiteSum - term : endless;
}

/** The balance of each part of a partition, in which a node's label is some node of its part. */
export function balancesOf({ nodes, arcs }: Grid, labels: ArrayLike<number>, leastSize = 1): Balance[] {
  const sizes = new Int32Array(nodes.length);
  for (let node = 0; node < nodes.length; node++) sizes[labels[node]]++;
  const parts = new Array<Balance | undefined>(nodes.length).fill(undefined);
  nodes.forEach(({ supply }, node) => {
    if (sizes[labels[node]] < leastSize) return;
    const part = (parts[labels[node]] ??= new Balance());
    const { lower, upper } = widenSupply(supply);
    part.nodes.push(node);
    part.supply.lower += lower;
    part.supply.upper += upper;
  });
  arcs.forEach(({ from, to }, arc) => {
    const tail = parts[labels[from]];
    const head = parts[labels[to]];
    if (tail === head) return;
    tail?.variables.push(nodes.length + arc);
    tail?.signs.push(1);
    head?.variables.push(nodes.length + arc);
    head?.signs.push(-1);
  });
  return parts.filter((part) => part !== undefined);
}
