// The search's tuned constants, chosen on samples of GasLib and of generated networks. None can make a verdict
// wrong: each trades time against the share that is decided. Misses are in about bar, and work in about
// milliseconds. docs/benchmarks.md compares the approaches.

import type { SolverOptions } from '../solver/options.js';

export const SIZES = {
  /** Up to so many arcs the tree's closest point is worth finishing, and a fresh start is cheap. */
  smallArcs: 200,
  /** With more, the prover's cases do not end in seconds. */
  fewSwitches: 100,
};

export const TURNS = {
  /** The search's work before the prover starts. More spares feasible nominations, and delays every proof. */
  headStart: { base: 10, perArc: 0.2 },
  /** The prover's work for each further unit of the search's. More favours proofs over hard operations. */
  proverShare: 3,
  /** In a provable grid, the share once the search has had so many head starts: by then the prover finds more. */
  late: { headStarts: 7, proverShare: 10 },
  /** Shorter turns keep closer to that share; longer ones keep the caches warm. */
  proverTurn: 20,
  /** A point that misses by less is polished again with the machines' tolerance. */
  machineMiss: 0.5,
  /** The same without machines, for the tolerance on pressures. */
  limitMiss: 0.02,
  /** For that, the tree's point must miss by less than this share of the last one's. More repeats failures. */
  closer: 0.9,
};

export const TREE = {
  /** Later branches start afresh, which costs time and leaves local minima. */
  easyBranches: 3,
  /** Later branches probe every switch, which in all but a small grid costs more than a solve. */
  unprobedBranches: { small: 3, provable: 10, large: 10 },
  /** Later branches are solved thoroughly: twice the iterations, for states that are read better. */
  quickBranches: 10,
  /** A point that misses by more is not polished. Higher wastes polishes; lower passes operations by. */
  worthPolishing: 2,
  /** Rank lost for each level, for each nearer option passed over, and below a failed polish. More is broader. */
  detour: { perLevel: 0.05, perPlace: 0.3, perFailedPolish: 0.7 },
  /** Beyond so many waiting branches the worst are dropped: memory against completeness. */
  mostOpenBranches: 500,
  /** How much sooner a decision is branched on than a switch. It fixes more, and so a wrong one costs more. */
  groupUrgency: 10,
  /** After so many branches each decision gets a thorough solve. Sooner delays what the next few would find. */
  beforeSweep: 6,
  /** With more decisions there is no such sweep: it would hold up the other branches too long. */
  mostSwept: 20,
  /** A decision that is missed by more is tried second. Lower gives up sooner on one that might yet work. */
  failedDecision: 5,
};

export const MPCC = {
  /** A smaller miss is left to the polish. Higher ends solves sooner, with more states misread. */
  smallMiss: 0.3,
  /** With more open choices, they are pushed all at once instead of branched on: faster, but blind. */
  manyChoices: 40,
  /** Solves for that. More settle more choices before the first branch. */
  crowdedReweightings: 8,
  /** The factor on a violated product's weight. Higher needs fewer solves, and bends the laws instead. */
  reweighting: 8,
  /** A smaller barrier stays closer to the last point, and to its mistakes. */
  restart: { initialBarrier: 0.1 } satisfies SolverOptions,
};

/** How hard one MPCC is worked on. */
export interface Approach {
  solver: SolverOptions;
  /** How often it is solved again, with more weight on the products that are still violated. */
  reweightings: number;
}

/** The model is scaled by hand, and raising all weights at once only moves a violation into the laws. */
const COMMON: SolverOptions = { scaling: false, maxPenalty: 1 };

export const QUICK: Approach = {
  solver: { ...COMMON, tolerance: 0.5, initialBarrier: 0.3, constraintTolerance: 0.05, maxIterations: 60 },
  reweightings: 0,
};
export const THOROUGH: Approach = {
  solver: { ...COMMON, tolerance: 0.03, initialBarrier: 1, maxIterations: 100 },
  reweightings: 1,
};

export const POLISH = {
  /** A small barrier stays near the rough point, which is quick where that is good. */
  feasible: { tolerance: 1e-7, maxIterations: 60, initialBarrier: 1e-3, boundPush: 1e-3, scaling: false },
  /** An optimum may lie far from it. */
  optimal: { tolerance: 1e-7, maxIterations: 200, initialBarrier: 1e-2, boundPush: 1e-3, scaling: false },
  /** The solve ends at this share of the verifier's tolerance. Less takes iterations; more risks the check. */
  exactShare: 0.01,
  /** It is given up at a slack above this once it has converged this far. Sooner loses slow successes. */
  hopeless: { slack: 0.05, barrier: 1e-4, violation: 1e-3 },
  /** A point that misses by more is not verified. Higher only wastes checks. */
  nearMiss: 0.1,
};

export const FINISH = {
  /** A pressure may rise by this factor. More reaches further, and weighs the pipes' laws less truly. */
  reach: 2,
  /** The shares of a jump over which its corners are rounded, in turn. Fewer are quicker, and stall more often. */
  roundings: [0.3, 0.03, 0.003, 0],
  /** For all but the first of those. A larger barrier forgets the last solution. */
  sharper: { ...POLISH.feasible, initialBarrier: 1e-5, boundPush: 1e-6 },
};

export const REPAIR = {
  /** The work of search and prover before the repair starts. Less helps hard operations, and delays proofs. */
  delay: { base: 30, perArc: { small: 0.6, large: 0.15, provable: 3 } },
  /** Its work for each further unit of theirs, with the same trade. */
  share: { small: 1, large: 0.5, provable: 0.02 },
  /** What a round costs beside its solves. */
  workPerArc: 0.05,
  /** More rounds find a few more operations, and put off an `undecided` that would come before the time limit. */
  mostRounds: 300,
  /** Rounds without progress before a fresh start. Each doubles the free switches. */
  patience: { small: 3, large: 5, provable: 5 },
  /** A round makes progress if it leaves less than this share of the fault. Higher follows slower descents. */
  progress: 0.8,
  /** Switches are set free around so many violations, and so many around each. More mend more, less surely. */
  centres: 4,
  freeSwitches: 4,
  /** So are those at this share of the greatest strain, and at a third of it with each stall. Less frees more. */
  strained: 0.1,
  /** Branches in a round. More look deeper into one neighbourhood, and at fewer. */
  branches: 3,
  /** The flow through a closed switch that weighs one bar. Less reads states better, and bends the laws instead. */
  leak: { first: 5, lower: 1, upper: 30 },
  /** The share of a small grid's rounds that see the friction jumps. They cost more, and steer clear of false states. */
  withJumps: 0.3,
  /** No violation counts for more. Higher lets one machine outweigh many pipes. */
  greatestExcess: 20,
  /** A fresh start's highest pressure, as a factor on the highest that is needed. Wider hits a good one less often. */
  ceiling: { lower: 1.02, upper: 10 },
  /** It stays below this share of the pressure at which z is 0. Nearer, the solver's steps cross that. */
  belowRoot: 0.98,
};

export const CLOSE_UPS = {
  /** The other work before each. Less helps their proofs, and delays the operations and proofs that come anyway. */
  delay: 2500,
  /** Branches of the search in the part alone. More find more of its operations, and so spare a vain proof. */
  branches: 8,
  /** A part whose closest point misses by less is left: it has an operation, or a very long proof. */
  leastMiss: 1,
  /** Their work for each further unit of all the rest. */
  share: { search: 1, proof: 4 },
  /** The parts around one pipe, in turn. A larger one misses by more, and each of its boxes costs more. */
  nodes: [160, 240, 360],
  /** The proof of a part is given up after this much for each node. More keeps longer to one that is too small. */
  workPerNode: 180,
};

export const SIMULATION = {
  /** The share by which a flow may miss its law. More saves a step or two, and risks the check. */
  settled: 1e-5,
  /** Where that takes longer, the interior-point method takes over. */
  mostRounds: 100,
  /** What each node hands on beyond its supply, so that one of them is held at its limit despite rounding. */
  surplus: 1e-9,
  /** A node that is short by more ends the branch. Less leaves more near misses to the prover. */
  starved: 2e-3,
};

export const OPTIMUM = {
  /** Branches for each combination of decisions. More find more of them feasible, and most are not. */
  branches: 2,
  /** The same for an objective whose bound does not narrow the grid. */
  unboundedBranches: 10,
  /** Branches for a first point below each bound but the last. More wait longer before they take a higher one. */
  firstBranches: 2,
  /** A combination whose first point is worse than the best by this factor gets no descent. */
  promise: 1.6,
  /** A descent's grid holds values up to this factor on its start, which keeps that in the interior. */
  room: 1.05,
  /** Other decisions are looked at for a value this share lower. Less spends time on ties. */
  leastDecisionGain: 0.005,
  /** With more combinations of decisions, only those next to the best are tried. */
  mostCombinations: 100,
  /** A mode binds within this distance of its limits. More tries more changes. */
  binding: 0.05,
  /** Pairs of changes are tried where there are no more than these. */
  mostPairs: 30,
  /** A smaller share is no improvement. Less makes the descent go round for the solver's noise. */
  leastGain: 2e-4,
};

/** The work for one of the many trials behind a curtailment or a headroom. More finds better ones, later. */
export const TRIAL_WORK = { base: 200, perArc: 1 };

/** The work for telling step by step what presolve has refuted, to learn the conflict. More finds that for harder proofs, later. */
export const RETRACE_WORK = 500;

export const FOCUS = {
  /** In a larger grid, a remedy keeps to the zones of the conflict: much faster, and blind to the others. */
  leastArcs: 1500,
};

export const DAY = {
  /** The longest step of the rough course. Longer is faster, and harder for the true steps to follow. */
  roughMinutes: 60,
  /** It ends at this slack. A larger barrier keeps it further from the limits, and takes more iterations. */
  rough: {
    tolerance: 1e-6,
    maxIterations: 80,
    initialBarrier: 0.1,
    scaling: false,
    restoration: false,
    slack: 2e-4,
  },
  /** In 1/bar: draws it to its stationary operation, so that the day ends much as it began. More takes iterations. */
  roughPull: 5e-4,
  /** The stages that a piece of a long day settles, and those that it only looks at. More see further, at a cubic cost. */
  window: { stages: 25, lookahead: 8 },
  /** Cyclic reduction takes over beyond so many stages, and so many for each node that stores. */
  long: { least: 60, perWidth: 2 },
  /** For all true steps at once, from the rough course. */
  fine: { ...POLISH.feasible, maxIterations: 100, restoration: false },
  /** A course that misses by less in each step, in about bar, gets its true steps. More wastes long solves. */
  nearMiss: 0.1,
  /** In 1/bar: how hard a true step keeps to the course. More can outweigh the laws; less lets the line pack drift. */
  pull: 0.02,
  /** Of the end rule's tolerance, which gives that row an interior. */
  endRuleShare: 0.3,
  /** Links that can carry this share of the peak flow are merged. Less merges more, and risks their limits. */
  linkShare: 0.5,
  /** The loads, as factors on the peak's, whose switchings are tried last for the whole day. */
  overloads: [1.1, 1.25],
  /** The work for the stationary start, in trials. More decides more starts, and leaves less time for the day. */
  startPatience: 10,
  /** A course first fails where it misses by this share of its worst, at the nodes within so many bar of a limit. */
  failingShare: 0.1,
  atLimit: 0.2,
  /** Solves with the states free, each with more weight on those that are not settled. */
  reweightings: 5,
  /** Solves that may go into making a verified plan's changes fewer. */
  simplifications: 30,
};
