import type { Instance } from '../network/instance.js';
import type { CompressorModel, Operation, Optimum } from '../network/result.js';
import { topologyOf } from '../network/topology.js';
import { fuelOf } from './fuel.js';
import { Findings, type Violation } from './violation.js';

const KILOWATTS = { unit: ' kW' };

/** Whether the stated figures follow from the two operations, which must have been verified. */
export function checkFuel(
  instance: Instance,
  { nomination, compressorModel }: { nomination: string; compressorModel: CompressorModel },
  operation: Operation,
  { value, first, saving }: Optimum,
): Violation[] {
  const findings = new Findings(instance.tolerances);
  const fuel = (of: Operation) => fuelOf(instance, withCheckedUnits(instance, of, compressorModel));
  const equal = (subject: string, stated: number, actual: number) =>
    findings.equal(nomination, 'reported-value', subject, stated, actual, KILOWATTS);
  equal('has a stated fuel of', value, fuel(operation));
  equal('has, for its first operation, a stated fuel of', first.value, fuel(first.operation));
  equal('has a stated saving of', saving, first.value - value);
  findings.within(nomination, 'reported-value', 'has a saving of', saving, 0, Infinity, KILOWATTS);
  return findings.violations;
}

/** No law looks at the units of an idealized station, so they must not count toward its fuel. */
function withCheckedUnits({ network }: Instance, operation: Operation, model: CompressorModel): Operation {
  const { arcIndex } = topologyOf(network);
  const arcs = operation.arcs.map((entry) => {
    const arc = network.arcs[arcIndex.get(entry.id)!];
    const isDetailed = model !== 'idealized' && arc.kind === 'compressorStation' && arc.machines;
    return isDetailed ? entry : { ...entry, units: undefined };
  });
  return { ...operation, arcs };
}
