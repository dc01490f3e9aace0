import type { Box } from '../box.js';
import type { Assumption } from '../journal/argument.js';
import type { Names } from '../journal/names.js';
import { Conduit } from '../laws/conduit.js';
import type { Switching } from '../laws/switching.js';
import type { ConduitOutline } from '../relaxation/conduit-outline.js';
import type { Choice } from '../variables.js';
import type { Examiner } from './examiner.js';
import { FLOW_PER_BAR } from './misses.js';
import type { RelaxedPoint } from './relaxed-point.js';

/** A case distinction that covers the box: by a choice's options, or by the two sides of a value. */
export type Split = { choice: Choice } | { variable: number; value: number };

export interface Case {
  /** Narrows the box to it. */
  enter(): void;
  /** Narrows the box to the other cases. */
  exclude(): void;
  assumption(names: Names): Assumption;
}

/** A smaller miss may be the relaxation's tolerance, which no split removes. */
export const LEAST_MISS = 6e-5;
const LEAST_WIDTH = 1e-5;
/** Against a miss of a pipe's law or of a decision, which counts 1. */
const PRIORITY = { modes: 3, machines: 10 };

/** The cases of a split that the box still has, the one nearest to the point first. */
export function casesOf(split: Split, box: Box, relaxed: RelaxedPoint): Case[] {
  if ('choice' in split)
    return relaxed.ranked(split.choice).map((option) => ({
      enter: () => box.choose(split.choice, option),
      exclude: () => box.ruleOut(option),
      assumption: (names) => ({ option: names.of(option) }),
    }));
  const { variable, value } = split;
  const { lower, upper } = box.range(variable);
  if (!(value > lower && value < upper)) return [];
  const halves = {
    upper: () => box.set(variable, lower, value),
    lower: () => box.set(variable, value, upper),
  };
  const cases = (['upper', 'lower'] as const).map((side): Case => ({
    enter: halves[side],
    exclude: halves[side === 'upper' ? 'lower' : 'upper'],
    assumption: (names) => ({ bound: names[side](variable), value }),
  }));
  return relaxed.point[variable] > value ? cases.reverse() : cases;
}

/** Splits that would cut off the point, the most promising first: large misses where the conflicts are. */
export function proposeSplits(examiner: Examiner, relaxed: RelaxedPoint, count: number): Split[] {
  const { box, laws, variables } = examiner.propagator;
  const weights = examiner.blame.relevance();
  const proposals: { score: number; split: () => Split | undefined }[] = [];
  const propose = (miss: number, weight: number, split: () => Split | undefined): void => {
    if (miss > LEAST_MISS) proposals.push({ score: Math.sqrt(miss) * weight, split });
  };
  for (const { choice, demands } of laws.groups) {
    if (box.openOptions(choice).length < 2) continue;
    const weight = Math.max(...demands.map(({ flow }) => weights[flow - variables.firstFlow]));
    propose(relaxed.missOf(choice), weight, () => ({ choice }));
  }
  laws.arcs.forEach((law, arc) => {
    const miss = relaxed.arcMisses[arc];
    if (!law || miss <= LEAST_MISS) return;
    if (law instanceof Conduit) {
      const outline = examiner.relaxation.outlines[arc] as ConduitOutline;
      return propose(miss, weights[arc], () =>
        halve(box, relaxed, conduitVariable(box, relaxed, outline, miss)),
      );
    }
    const open = box.openOptions(law.choice);
    const hasMachines = open.some((option) => law.modeOf(option).interior?.configuration);
    const weight = weights[arc] * (hasMachines ? PRIORITY.machines : 1);
    if (open.length > 1) propose(miss, PRIORITY.modes * weight, () => ({ choice: law.choice }));
    else propose(miss, weight, () => halve(box, relaxed, switchVariable(box, law, open[0])));
  });

  const splits: Split[] = [];
  for (const proposal of proposals.sort((a, b) => b.score - a.score)) {
    const split = proposal.split();
    if (split) splits.push(split);
    if (splits.length === count) break;
  }
  return splits;
}

function width(box: Box, variable: number): number {
  return box.upper[variable] - box.lower[variable];
}

/** The flow, unless the miss is owed to the outline's ranges, which shrink with those of the pressures. */
function conduitVariable(box: Box, { point }: RelaxedPoint, outline: ConduitOutline, miss: number): number {
  const { flow, arc } = outline.conduit;
  const wider = width(box, arc.from) > width(box, arc.to) ? arc.from : arc.to;
  const isOwed = 2 * outline.vagueness(point[flow]) > miss * (point[arc.from] + point[arc.to]);
  const isFlowWider = width(box, flow) / FLOW_PER_BAR > 10 * width(box, wider);
  return (isOwed && !isFlowWider) || width(box, flow) < LEAST_WIDTH ? wider : flow;
}

function switchVariable(box: Box, law: Switching, option: number): number {
  const share = (variable: number): number =>
    width(box, variable) / Math.max(box.upper[variable], -box.lower[variable], 1) || 0;
  const { from, to } = law.arc;
  const wider = share(from) > share(to) ? from : to;
  return law.modeOf(option).interior && share(law.flow) > 2 * share(wider) ? law.flow : wider;
}

/** Between the point and the middle; or at 0, where the loss turns from concave to convex. */
function halve(box: Box, { point }: RelaxedPoint, variable: number): Split | undefined {
  const { lower, upper } = box.range(variable);
  if (!(upper - lower > LEAST_WIDTH && upper - lower < Infinity)) return undefined;
  const isTwoWay = Math.min(-lower, upper) > 0.15 * (upper - lower);
  return { variable, value: isTwoWay ? 0 : (lower + upper) / 4 + point[variable] / 2 };
}
