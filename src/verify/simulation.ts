import type { Instance } from '../network/instance.js';
import type { CompressorStation, ControlValve } from '../network/network.js';
import type { ArcSetting, SetPoints } from '../network/nomination.js';
import type { ArcOperation, CompressorModel, Operation } from '../network/result.js';
import { settingsOf } from '../network/set-points.js';
import { topologyOf } from '../network/topology.js';
import { alignEntries } from './inspection.js';
import { GasLaws } from './laws.js';
import { checkOperation } from './operation.js';
import { BAR, Findings, FLOW, type Law, type Violation } from './violation.js';

/** What holds in a simulation. All else is a limit. */
const ENFORCED = new Set<Law>([
  'completeness',
  'flow-balance',
  'closed-flow',
  'equal-pressures',
  'pipe',
  'resistor',
]);

export interface SimulationCheck {
  /** Misses of the laws and the set points. With any, the operation is no solution. */
  faults: Violation[];
  /** The limits that it breaks. */
  violations: Violation[];
  /** The entries with a set pressure whose supply is not the nominated one. */
  departures: string[];
}

export function checkSimulation(
  instance: Instance,
  setPoints: SetPoints,
  operation: Operation,
  compressorModel: CompressorModel,
): SimulationCheck {
  const { network } = instance;
  const findings = new Findings(instance.tolerances);
  const entries = alignEntries(network, operation, findings);
  if (!entries) return { faults: findings.violations, violations: [], departures: [] };
  const { nodeIndex, from, to } = topologyOf(network);

  const [supplyLower, supplyUpper] = [instance.supplyLower.slice(), instance.supplyUpper.slice()];
  const feeders = new Set<string>();
  const departures: string[] = [];
  for (const { id, pressure } of setPoints.nodes) {
    const at = nodeIndex.get(id)!;
    const { kind, flow } = network.nodes[at];
    findings.equal(id, 'set-point', 'is at', entries.nodes[at].pressure, pressure, BAR);
    if (kind !== 'source' && supplyUpper[at] <= 0) continue;
    feeders.add(id);
    if (findings.excess(entries.nodes[at].supply, supplyLower[at], supplyUpper[at], FLOW) > 0)
      departures.push(id);
    supplyLower[at] = Math.min(supplyLower[at], kind === 'source' ? flow.lower : -flow.upper);
    supplyUpper[at] = Math.max(supplyUpper[at], kind === 'source' ? flow.upper : -flow.lower);
  }
  const laws = new GasLaws(instance.gas, instance.gasLaw);
  settingsOf(network, setPoints, instance.availability).forEach((setting, at) => {
    const [arc, entry] = [network.arcs[at], entries.arcs[at]];
    const ends = [entries.nodes[from[at]].pressure, entries.nodes[to[at]].pressure] as const;
    if (!('internalBypass' in arc) && arc.kind !== 'valve') return;
    if (arc.kind !== 'valve' && setting.state === 'active')
      checkRegulator(findings, laws, arc, setting, entry, ...ends);
    else if (entry.state !== setting.state) findings.add(arc.id, 'set-point', `is not ${setting.state}`);
    else if (entry.state === 'bypass')
      findings.equal(arc.id, 'set-point', 'has a drop of', ends[0] - ends[1], 0, BAR);
  });

  const found = checkOperation({ ...instance, supplyLower, supplyUpper }, operation, compressorModel);
  const isFault = ({ id, law }: Violation) =>
    ENFORCED.has(law) || (law === 'supply-range' && !feeders.has(id));
  return {
    faults: [...findings.violations, ...found.filter(isFault)],
    violations: found.filter((each) => !isFault(each)),
    departures,
  };
}

/** It holds its set point, stands at its end stop, or is shut. */
function checkRegulator(
  findings: Findings,
  laws: GasLaws,
  arc: ControlValve | CompressorStation,
  { outletPressure, ratio = 1 }: ArcSetting,
  { id, state, flow }: ArcOperation,
  from: number,
  to: number,
): void {
  const shortfall = (outletPressure ?? ratio * from) - to;
  const drop =
    from - laws.lossAfter(arc.inletLoss, from, flow) - laws.pressureBefore(arc.outletLoss, to, flow);
  // By how many bar it would want to pass more gas.
  const urge =
    arc.kind === 'controlValve'
      ? Math.min(shortfall, drop - arc.pressureDifferential.lower)
      : Math.max(shortfall, drop);
  if (state !== 'active' && state !== 'closed')
    return findings.add(id, 'set-point', 'is neither active nor shut');
  findings.within(id, 'set-point', 'carries', flow, 0, Infinity, FLOW);
  findings.within(
    id,
    'set-point',
    'misses all three of its cases by',
    urge,
    state === 'closed' ? -Infinity : 0,
    0,
    BAR,
  );
}
