import { scaleFlows, withExtra, withLimits, withSupplies } from '../network/adjust.js';
import type { Instance } from '../network/instance.js';
import { joinInstance } from '../network/join.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import { restricted } from '../network/restrictions.js';
import type { Curtailment, GasLaw, Operation, Optimum, ValidationResult } from '../network/result.js';
import { WIDEST_TOLERANCES } from '../network/scale.js';
import { requireSetPoints } from '../network/set-points.js';
import { ROUNDING_SHARE } from '../network/supplies.js';
import { topologyOf } from '../network/topology.js';
import { certificateFault } from './certificate/check.js';
import { gasLawFault } from './gas-law.js';
import { checkOperation } from './operation.js';
import { checkFuel } from './optimum.js';
import { checkChangedLimits } from './relaxation.js';
import { checkSimulation } from './simulation.js';
import { Findings, FLOW, type Law, type Violation } from './violation.js';

/** The parts of a result that can be checked without a solver. */
export const CLAIMS = [
  'operation',
  'curtailment',
  'headroom',
  'optimum',
  'relaxation',
  'certificate',
  'capacity',
  'steps',
] as const;
export type Claim = (typeof CLAIMS)[number];

export type CheckableResult = Pick<
  ValidationResult,
  | 'nomination'
  | 'verdict'
  | 'compressorModel'
  | 'gas'
  | 'tolerances'
  | 'restrictions'
  | 'start'
  | 'status'
  | 'setPoints'
  | 'violations'
  | Claim
>;

export interface ResultViolation extends Violation {
  part: Claim;
}

/**
 * Checks each operation in a result with the figures stated for it, and its certificate. An empty list means that all
 * of them hold. That an optimum is the least is not claimed, and so not checked.
 */
export function verifyResult(
  network: Network,
  given: Nomination,
  result: CheckableResult,
): ResultViolation[] {
  const nomination = restricted(given, result.restrictions);
  const { operation, curtailment, headroom, optimum, relaxation, compressorModel } = result;
  const instanceOf = (nominated: Nomination, gasLaw = result.gas): Instance => {
    const instance = joinInstance(network, nominated);
    // Stated tolerances only say that the network's own apply; a result cannot choose wider ones.
    return { ...instance, gasLaw, tolerances: result.tolerances ? instance.tolerances : WIDEST_TOLERANCES };
  };
  const check = (nominated: Nomination, checked: Operation, gasLaw?: GasLaw) =>
    checkOn(instanceOf(nominated, gasLaw), nominated, checked);
  const lawRefusal = (instance: Instance, nominated: Nomination, { nodes }: Operation) => {
    const highest = nodes.reduce((most, { pressure }) => Math.max(most, pressure), 0);
    const fault = gasLawFault(instance, nominated, highest);
    return fault ? refusal('reported-value', `states a gas law that ${fault}`) : [];
  };
  const checkOn = (instance: Instance, nominated: Nomination, checked: Operation) => {
    const refused = lawRefusal(instance, nominated, checked);
    return refused.length > 0 ? refused : checkOperation(instance, checked, compressorModel);
  };
  const found: Record<Claim, Violation[]> = {
    operation: [],
    curtailment: [],
    headroom: [],
    optimum: [],
    relaxation: [],
    certificate: [],
    capacity: [],
    steps: [],
  };
  const refusal = (law: Law, message: string) => [{ id: result.nomination, excess: Infinity, law, message }];
  const checkOptimum = (stated: Optimum) => {
    if (!operation) return refusal('completeness', 'states an optimum without an operation');
    const ofFirst = check(nomination, stated.first.operation);
    // Fuel is defined only for operations that meet the laws.
    if (ofFirst.length > 0 || found.operation.length > 0) return ofFirst;
    return checkFuel(instanceOf(nomination), result, operation, stated);
  };

  const checkSimulated = (simulated: Operation): Violation[] => {
    const { setPoints, violations: listed = [] } = result;
    if (!setPoints) return refusal('completeness', 'is simulated without set points');
    requireSetPoints(network, setPoints);
    const instance = instanceOf(nomination);
    const { faults, violations } = checkSimulation(instance, setPoints, simulated, compressorModel);
    const unlisted = violations.filter(
      ({ id, law }) => !listed.some((each) => each.id === id && each.law === law),
    );
    return [...lawRefusal(instance, nomination, simulated), ...faults, ...unlisted];
  };

  if (operation) {
    if (result.status) found.operation = checkSimulated(operation);
    if (!result.status || result.verdict === 'feasible')
      found.operation.push(...check(nomination, operation));
  } else if (result.verdict === 'feasible' || result.status === 'solved')
    found.operation = refusal('completeness', 'is called feasible without an operation');
  if (curtailment) {
    found.curtailment = checkCuts(instanceOf(nomination), result.nomination, curtailment);
    if (found.curtailment.length === 0) {
      const supplies = new Map(curtailment.nodes.map(({ id, curtailed }) => [id, curtailed]));
      found.curtailment = check(
        withSupplies(network, nomination, supplies),
        curtailment.operation,
        curtailment.gas,
      );
    }
  }
  if (headroom) {
    found.headroom =
      headroom.factor >= 1 && headroom.factor < Infinity
        ? check(scaleFlows(network, nomination, headroom.factor), headroom.operation, headroom.gas)
        : refusal('reported-value', `has a headroom factor of ${headroom.factor}; at least 1 is needed`);
  }
  if (result.capacity) {
    const { from, to, extra, bound, operation: carried, gas } = result.capacity;
    found.capacity =
      extra >= 0 && extra <= (bound ?? Number.MAX_VALUE)
        ? check(withExtra(network, nomination, from, to, extra), carried, gas)
        : refusal('reported-value', `has an extra flow of ${extra}, which is not between 0 and its bound`);
  }
  if (result.steps) found.steps = refusal('completeness', 'is the result of a day, which verifyDay checks');
  if (optimum) found.optimum = checkOptimum(optimum);
  if (relaxation) {
    const instance = instanceOf(nomination);
    found.relaxation = checkChangedLimits(instance, relaxation.limits);
    if (found.relaxation.length === 0)
      found.relaxation = checkOn(withLimits(instance, relaxation.limits), nomination, relaxation.operation);
  }
  if (result.certificate) {
    const fault = certificateFault(instanceOf(nomination), nomination, compressorModel, result.certificate);
    if (fault) found.certificate = refusal('certificate', `is not shown to be infeasible: ${fault}`);
  }
  return CLAIMS.flatMap((part) => found[part].map((violation) => ({ part, ...violation })));
}

/** Whether the listed nodes are cut, rather than raised, from what was nominated, and by the stated total. */
function checkCuts(instance: Instance, nominationId: string, { nodes, total }: Curtailment): Violation[] {
  const { network, supplyLower, supplyUpper } = instance;
  const findings = new Findings(instance.tolerances);
  const listed = new Set<string>();
  let [entryCut, exitCut] = [0, 0];
  for (const { id, nominated, curtailed } of nodes) {
    const at = topologyOf(network).nodeIndex.get(id);
    if (at === undefined || network.nodes[at].kind === 'innode' || listed.has(id)) {
      findings.add(
        id,
        'completeness',
        listed.has(id) ? 'is listed more than once' : 'is not a source or a sink',
      );
      continue;
    }
    listed.add(id);
    // A source may be quoted as it was before a rounding imbalance was removed.
    const rounding = network.nodes[at].kind === 'source' ? ROUNDING_SHARE * Math.abs(nominated) : 0;
    const [least, most] = [supplyLower[at] - rounding, supplyUpper[at] + rounding];
    findings.within(id, 'reported-value', 'has a stated nomination of', nominated, least, most, FLOW);
    findings.within(
      id,
      'curtailment',
      'is curtailed to',
      curtailed,
      Math.min(nominated, 0),
      Math.max(nominated, 0),
      FLOW,
    );
    if (nominated > 0) entryCut += nominated - curtailed;
    else exitCut += curtailed - nominated;
  }
  // The two sums differ where the nomination did not balance, or has ranges that take up the rest.
  const rounding = instance.tolerances.flow * nodes.length;
  const [least, most] = [Math.min(entryCut, exitCut) - rounding, Math.max(entryCut, exitCut) + rounding];
  findings.within(nominationId, 'reported-value', 'has a stated total cut of', total, least, most, FLOW);
  return findings.violations;
}
