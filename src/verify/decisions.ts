import type { Switch } from '../network/network.js';
import type { ArcOperation, Operation } from '../network/result.js';
import { switchPermits } from '../network/states.js';
import { topologyOf } from '../network/topology.js';
import type { Inspection } from './inspection.js';
import { FLOW, type Findings } from './violation.js';

export function checkDecisions(inspection: Inspection, choices: Operation['decisions']): void {
  const { instance, findings, detailed, arcs } = inspection;
  const { network } = instance;
  const { arcIndex } = topologyOf(network);

  const chosen = new Map<string, string>();
  for (const { group, decision } of choices) {
    if (chosen.has(group)) findings.add(group, 'completeness', 'is listed more than once');
    chosen.set(group, decision);
  }

  for (const group of network.decisionGroups) {
    const choice = chosen.get(group.id);
    chosen.delete(group.id);
    const decision = group.decisions.find(({ id }) => id === choice);
    const add = (message: string, excess?: number) => findings.add(group.id, 'decision', message, excess);
    if (!decision) {
      add(choice === undefined ? 'has no decision chosen' : `has no decision ${choice}`);
      continue;
    }
    for (const demand of decision.switches) {
      const at = arcIndex.get(demand.arc);
      if (at === undefined) continue;
      const arc = network.arcs[at];
      const hasMachines = detailed && arc.kind === 'compressorStation' && arc.machines !== undefined;
      const breach = breachOf(demand, arcs[at], hasMachines, findings);
      if (breach) add(`is at ${decision.id}, which needs ${demand.arc} ${breach.need}`, breach.excess);
    }
  }
  for (const group of chosen.keys())
    findings.add(group, 'completeness', 'is not a decision group of the network');
}

function breachOf(
  demand: Switch,
  { state = 'open', configuration, flow }: ArcOperation,
  hasMachines: boolean,
  findings: Findings,
): { need: string; excess?: number } | undefined {
  if (!switchPermits(demand, state)) {
    return { need: `${demand.open ? (demand.mode ?? 'open') : 'closed'}; it is ${state}` };
  }
  if (hasMachines && state === 'active' && (demand.configuration ?? configuration) !== configuration) {
    return { need: `in configuration ${demand.configuration}; it is in ${configuration ?? 'none'}` };
  }
  if (!demand.direction) return undefined;
  const excess = findings.excess(demand.direction === 'forward' ? flow : -flow, 0, Infinity, FLOW);
  return excess > 0
    ? { need: `to flow ${demand.direction}; it carries ${findings.amount(flow, FLOW)}`, excess }
    : undefined;
}
