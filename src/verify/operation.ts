import type { Instance } from '../network/instance.js';
import type { CompressorModel, Operation } from '../network/result.js';
import { checkArcs } from './arcs.js';
import { checkDecisions } from './decisions.js';
import { alignEntries } from './inspection.js';
import { GasLaws } from './laws.js';
import { checkNodes } from './nodes.js';
import { Findings, type Violation } from './violation.js';

/** Every law that the operation misses by more than the tolerances. An empty list means that it is verified. */
export function checkOperation(
  instance: Instance,
  operation: Operation,
  compressorModel: CompressorModel,
): Violation[] {
  const findings = new Findings(instance.tolerances);
  const entries = alignEntries(instance.network, operation, findings);
  if (entries) {
    const detailed = compressorModel !== 'idealized';
    const inspection = {
      instance,
      laws: new GasLaws(instance.gas, instance.gasLaw),
      detailed,
      findings,
      ...entries,
    };
    checkNodes(inspection);
    checkArcs(inspection);
    checkDecisions(inspection, operation.decisions);
  }
  return findings.violations;
}
