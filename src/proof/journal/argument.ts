// A proof as a list of steps, cut down to those that it needs. It speaks of the unreduced grid.

/** One side of a variable: twice its number among the grid's `Variables`, plus 1 for the upper side. */
export type Bound = number;

export const lowerOf = (variable: number): Bound => 2 * variable;
/** For an option, this says that it is ruled out. */
export const upperOf = (variable: number): Bound => 2 * variable + 1;
export const opposite = (bound: Bound): Bound => bound ^ 1;
export const variableOf = (bound: Bound): number => bound >> 1;
export const isUpper = (bound: Bound): boolean => (bound & 1) === 1;

export interface Claim {
  bound: Bound;
  value: number;
}

export type Assumption = Claim | { option: number };

/** lawFactor · (the arc's law) as byFrom · π_from + byTo · π_to + byFlow · Q */
export interface ArcTerm {
  arc: number;
  lawFactor: number;
  byFrom: number;
  byTo: number;
  byFlow: number;
}

export type Rule =
  | { name: 'arc'; arc: number }
  | { name: 'group'; group: number }
  | { name: 'balance'; nodes: number[] }
  | { name: 'join'; arcs: number[] }
  | {
      name: 'comparison';
      isUpper: boolean;
      junctions: { nodes: number[]; pressure: number }[];
      ducts: { arc: number; flow: number }[];
    }
  | { name: 'sum'; arcs: ArcTerm[]; balances: { nodes: number[]; weight: number }[] }
  /** The steps refute the assumption. */
  | { name: 'assume'; assumption: Assumption; steps: Step[] }
  /** One case for each open option of a choice. */
  | { name: 'cases'; cases: { option: number; steps: Step[] }[] };

/** But for a join, a step without claims is a contradiction. */
export interface Step {
  rule: Rule;
  claims: Claim[];
}

export interface Argument {
  steps: Step[];
  /** The bounds that it takes as given. */
  needs: Set<Bound>;
}

/** Why bounds have moved, or why a box is empty. */
export interface Cause {
  /** Whether all its claims follow from the box before the first of them. */
  isJoint?: boolean;
  /** Adds the bounds that the claims rest on. */
  justify(claims: readonly Claim[], needs: Set<Bound>): Rule;
}

/** Without a cause, it is assumed. */
export interface Entry extends Claim {
  cause: Cause | undefined;
}

/** Goes back through the entries, and keeps those that lead to the argument's needs. */
export function derive(entries: readonly Entry[], { steps, needs: wanted }: Argument): Argument {
  const needs = new Set(wanted);
  const earlier: Step[] = [];
  for (let at = entries.length - 1; at >= 0;) {
    const { cause } = entries[at];
    const claims: Claim[] = [];
    do {
      const { bound, value } = entries[at--];
      if (needs.delete(bound)) claims.push({ bound, value });
    } while (cause?.isJoint && at >= 0 && entries[at].cause === cause);
    if (cause && claims.length > 0) earlier.push({ rule: cause.justify(claims, needs), claims });
  }
  return { steps: [...earlier.reverse(), ...steps], needs };
}

export function contradiction(cause: Cause): Argument {
  const needs = new Set<Bound>();
  return { steps: [{ rule: cause.justify([], needs), claims: [] }], needs };
}

export function causeOf(rule: Rule, reads: Iterable<Bound>, isJoint = false): Cause {
  return {
    isJoint,
    justify(_claims, needs) {
      for (const bound of reads) needs.add(bound);
      return rule;
    },
  };
}

export function* allSteps(steps: readonly Step[]): Generator<Step> {
  for (const step of steps) {
    yield step;
    if (step.rule.name === 'assume') yield* allSteps(step.rule.steps);
    if (step.rule.name === 'cases') for (const each of step.rule.cases) yield* allSteps(each.steps);
  }
}
