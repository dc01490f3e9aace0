import type { Proof } from '../../network/result.js';
import type { Argument } from '../journal/argument.js';

const MOST_SUSPECTS = 6;

export interface BlamedProof extends Proof {
  /** By id: how much a node or an arc took part in the conflicts. */
  blame: Map<string, number>;
  trace: Argument;
}

export function suspectsOf({ blame }: BlamedProof): string[] {
  return [...blame]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SUSPECTS)
    .map(([id]) => id);
}
