import { cellCount, cellsOf, instanceInCells, operationInCells } from '../network/cells.js';
import type { Day } from '../network/day.js';
import { joinDay, LINE_PACK_TOLERANCE, LONGEST_STEP_MINUTES, type Joined } from '../network/join-day.js';
import { inNetworkOrder } from '../network/like.js';
import type { Network } from '../network/network.js';
import { restricted } from '../network/restrictions.js';
import type { DayStep, Operation, ValidationResult } from '../network/result.js';
import { WIDEST_TOLERANCES } from '../network/scale.js';
import { gasLawFault } from './gas-law.js';
import { alignEntries } from './inspection.js';
import { GasLaws } from './laws.js';
import { checkOperation } from './operation.js';
import type { ResultViolation } from './result.js';
import { BAR, Findings, type Violation } from './violation.js';

type DayClaim = Pick<
  ValidationResult,
  'compressorModel' | 'verdict' | 'gas' | 'restrictions' | 'start' | 'steps'
>;

/** `step` counts from 1, and is 0 for the start or the day as a whole. */
export type DayViolation = ResultViolation & { step: number };

const LINE_PACK = { unit: ' thousand m³' };

/** Checks the start and every step of a day's result, up to the first that fails. An empty list means that all hold. */
export function verifyDay(network: Network, given: Day, result: DayClaim): DayViolation[] {
  const day = restricted(given, result.restrictions);
  const { start, steps, gas: gasLaw, compressorModel } = result;
  const at = (step: number, found: Violation[]): DayViolation[] =>
    found.map((each) => ({
      ...each,
      part: 'steps',
      step,
      message: step > 0 ? `${each.message}, in step ${step}` : each.message,
    }));
  const findings = new Findings(WIDEST_TOLERANCES);
  if (!start || !steps) {
    if (result.verdict === 'feasible')
      findings.add(day.id, 'completeness', 'is called feasible without its steps');
    return at(0, findings.violations);
  }
  checkTimes(day, steps, findings);
  if (findings.violations.length > 0) return at(0, findings.violations);

  const joined = joinDay(network, day);
  const { gas } = joined.mean.instance;
  const laws = new GasLaws(gas, gasLaw);
  const { volumes } = cellsOf(network);
  const inCells = ({ instance, nomination }: Joined) => instanceInCells({ ...instance, gasLaw }, nomination);
  const instances = joined.periods.map(inCells);
  const packOf = ({ nodes }: Operation) =>
    nodes.map(({ pressure }, node) => (volumes[node] * laws.density(pressure)) / gas.normDensity);
  const total = (pack: number[]) => pack.reduce((sum, each) => sum + each, 0);

  const first = cellOperation(network, start, findings);
  if (!first) return at(0, findings.violations);
  if (day.start) {
    operationInCells(network, inNetworkOrder(network, day.start)).nodes.forEach(({ id, pressure }, node) =>
      findings.equal(id, 'set-point', 'starts at', first.nodes[node].pressure, pressure, BAR),
    );
  } else findings.violations.push(...checkOperation(inCells(joined.start), first, compressorModel));
  if (findings.violations.length > 0) return at(0, findings.violations);

  let [before, highest] = [first, 0];
  for (const [index, { period, minutes, linePack, operation: stated }] of steps.entries()) {
    const operation = cellOperation(network, stated, findings);
    if (!operation) return at(index + 1, findings.violations);
    const [pack, earlier] = [packOf(operation), packOf(before)];
    const less = (value: number, node: number) => value - ((pack[node] - earlier[node]) * 60) / minutes;
    // What a node stores counts as taken out there.
    const instance = instances[period];
    const storing = {
      ...instance,
      supplyLower: instance.supplyLower.map(less),
      supplyUpper: instance.supplyUpper.map(less),
    };
    const nodes = operation.nodes.map((node, place) => ({ ...node, supply: less(node.supply, place) }));
    findings.violations.push(...checkOperation(storing, { ...operation, nodes }, compressorModel));
    findings.equal(day.id, 'reported-value', 'has a stated line pack of', linePack, total(pack), LINE_PACK);
    if (steps[index - 1]?.period === period) {
      operation.arcs.forEach(({ id, state, configuration }, arc) => {
        if (state !== before.arcs[arc].state || configuration !== before.arcs[arc].configuration)
          findings.add(id, 'state', 'changes within a period');
      });
    }
    if (findings.violations.length > 0) return at(index + 1, findings.violations);
    highest = nodes.reduce((most, { pressure }) => Math.max(most, pressure), highest);
    before = operation;
  }
  const lawFault = gasLawFault({ ...joined.mean.instance, gasLaw }, joined.mean.nomination, highest);
  if (lawFault) findings.add(day.id, 'reported-value', `states a gas law that ${lawFault}`);
  const [began, ended] = [total(packOf(first)), total(packOf(before))];
  const shortfall = began * (1 - LINE_PACK_TOLERANCE) + joined.leastGain - ended;
  if (shortfall > 0)
    findings.add(
      day.id,
      'line-pack',
      `lives off the line pack, and ends ${findings.amount(shortfall, LINE_PACK)} short`,
      shortfall,
    );
  return at(0, findings.violations);
}

function checkTimes({ id, periods }: Day, steps: readonly DayStep[], findings: Findings): void {
  const left = periods.map(({ minutes }) => minutes);
  const isOrderly = steps.every(({ period, minutes }, at) => {
    left[period] -= minutes;
    return (
      period in periods &&
      period >= (steps[at - 1]?.period ?? 0) &&
      minutes > 0 &&
      minutes <= LONGEST_STEP_MINUTES + 1e-9
    );
  });
  if (!isOrderly || !left.every((minutes) => Math.abs(minutes) <= 1e-6))
    findings.add(
      id,
      'completeness',
      `needs steps of at most ${LONGEST_STEP_MINUTES} minutes that fill each period, in order`,
    );
}

function cellOperation(network: Network, operation: Operation, findings: Findings): Operation | undefined {
  const entries = alignEntries(network, operation, findings);
  entries?.arcs.forEach(({ id, cells }, at) => {
    const count = cellCount(network.arcs[at]);
    const fits = cells?.flows.length === count && cells.pressures.length === count - 1;
    if (count > 1 && !fits) findings.add(id, 'completeness', `needs the figures of its ${count} cells`);
  });
  if (!entries || findings.violations.length > 0) return undefined;
  return operationInCells(network, {
    nodes: [...entries.nodes],
    arcs: [...entries.arcs],
    decisions: operation.decisions,
  });
}
