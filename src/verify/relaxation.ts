import type { Instance } from '../network/instance.js';
import type { Relaxation } from '../network/result.js';
import { topologyOf } from '../network/topology.js';
import { BAR, Findings, type Violation } from './violation.js';

/** Whether each listed limit is quoted truly, and is loosened to a pressure that can exist. */
export function checkChangedLimits(instance: Instance, limits: Relaxation['limits']): Violation[] {
  const findings = new Findings(instance.tolerances);
  const { nodeIndex } = topologyOf(instance.network);
  const listed = new Set<string>();
  for (const { id, limit, given, needed } of limits) {
    const at = nodeIndex.get(id);
    const key = `${limit} ${id}`;
    if (at === undefined) findings.add(id, 'completeness', 'is not a node of the network');
    else if (listed.has(key)) findings.add(id, 'completeness', `has its ${limit} listed more than once`);
    else {
      const isMinimum = limit === 'pressureMin';
      const actual = (isMinimum ? instance.pressureLower : instance.pressureUpper)[at];
      findings.equal(id, 'reported-value', `has a stated ${limit} of`, given, actual, BAR);
      const change = `has its ${limit} changed to ${findings.amount(needed, BAR)}`;
      if (!(needed > 0 && needed < Infinity))
        findings.add(id, 'relaxation', `${change}; a finite pressure above 0 is needed`);
      else if (isMinimum ? needed >= actual : needed <= actual)
        findings.add(id, 'relaxation', `${change}, which is no looser than ${findings.amount(actual, BAR)}`);
    }
    listed.add(key);
  }
  return findings.violations;
}
