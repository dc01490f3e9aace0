import type { Proof } from '../../network/result.js';
import type { Argument } from '../journal/argument.js';

const MOST_SUSPECTS = 6;

export interface BlamedProof extends Proof {
  /** By id: how much a node, an arc or a group took part in the conflicts. */
  blame: Map<string, number>;
  trace: Argument;
}

/** The refutation of a grid from those of its cases. */
export function joinCases(
  cases: readonly BlamedProof[],
  groups: readonly string[],
  trace: Argument,
): BlamedProof {
  const blame = new Map(groups.map((id) => [id, cases.length / 2]));
  for (const [id, share] of cases.flatMap((each) => [...each.blame]))
    blame.set(id, (blame.get(id) ?? 0) + share);
  return { argument: 'branching', cases: cases.reduce((sum, each) => sum + each.cases, 0), blame, trace };
}

export function suspectsOf({ blame }: BlamedProof): string[] {
  return [...blame]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SUSPECTS)
    .map(([id]) => id);
}
