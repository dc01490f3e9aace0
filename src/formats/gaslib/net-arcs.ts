import type { Arc, Loss } from '../../network/network.js';
import { ANY } from '../../network/range.js';
import { LENGTH, PRESSURE, PRESSURE_DIFFERENCE } from '../units.js';
import type { WarningList } from '../warnings.js';
import type { FlowLimits } from './flow-limits.js';
import { flagOf, type Values } from './xml/values.js';

export const ARC_KINDS: readonly string[] = [
  'pipe',
  'shortPipe',
  'resistor',
  'valve',
  'controlValve',
  'compressorStation',
] satisfies Arc['kind'][];

/** Prandtl–Colebrook has no solution once roughness / diameter nears 3.71. */
const LARGEST_RELATIVE_ROUGHNESS = 3.7;

type Ends = Pick<Arc, 'id' | 'from' | 'to'>;

export function readArc(ends: Ends, values: Values, flowLimits: FlowLimits, warnings: WarningList): Arc {
  const arc = readKind(ends, flowLimits.read(values, ANY), values, warnings);
  values.warnOfUnread(warnings);
  return arc;
}

function readKind({ id, from, to }: Ends, flow: Arc['flow'], values: Values, warnings: WarningList): Arc {
  const kind = values.element.name as Arc['kind'];
  const differentialMax = () => values.upperLimit('pressureDifferentialMax', PRESSURE_DIFFERENCE);
  switch (kind) {
    case 'pipe':
      return { kind, id, from, to, flow, ...readPipe(values) };
    case 'shortPipe':
      return { kind, id, from, to, flow };
    case 'resistor': {
      const loss = readLoss(values, '', warnings);
      if (!loss) throw values.element.error('missing-value', '<dragFactor> or <pressureLoss> is missing');
      return { kind, id, from, to, flow, loss };
    }
    case 'valve':
      return { kind, id, from, to, flow, pressureDifferentialMax: differentialMax() };
    case 'controlValve': {
      const lower = values.optional('pressureDifferentialMin', PRESSURE_DIFFERENCE) ?? 0;
      const pressureSet = values.optional('pressureSet', PRESSURE);
      return {
        kind,
        id,
        from,
        to,
        flow,
        ...readStation(values, warnings),
        pressureDifferential: { lower, upper: differentialMax() },
        ...(pressureSet !== undefined && { pressureSet }),
      };
    }
    case 'compressorStation':
      return { kind, id, from, to, flow, ...readStation(values, warnings) };
  }
}

function readPipe(values: Values) {
  const length = values.required('length', LENGTH, 'nonnegative');
  const diameter = values.required('diameter', LENGTH, 'positive');
  const roughness = values.required('roughness', LENGTH, 'nonnegative');
  if (roughness > LARGEST_RELATIVE_ROUGHNESS * diameter) {
    const reason = `the roughness of ${roughness} m far exceeds the diameter of ${diameter} m; check their units`;
    throw values.element.error('invalid-value', reason);
  }
  return { length, diameter, roughness, pressureMax: values.upperLimit('pressureMax', PRESSURE) };
}

function readStation(values: Values, warnings: WarningList) {
  return {
    internalBypass: flagOf(values.element, 'internalBypassRequired', true),
    pressureInMin: values.optional('pressureInMin', PRESSURE) ?? 0,
    pressureOutMax: values.upperLimit('pressureOutMax', PRESSURE),
    inletLoss: readLoss(values, 'In', warnings) ?? fixedLoss(0),
    outletLoss: readLoss(values, 'Out', warnings) ?? fixedLoss(0),
  };
}

const fixedLoss = (pressureLoss: number): Loss => ({ kind: 'fixed', pressureLoss });

/** Where both kinds are given, a resistor has the fixed loss and a station's side the drag. */
function readLoss(values: Values, side: '' | 'In' | 'Out', warnings: WarningList): Loss | undefined {
  const [fixedName, dragName, diameterName] = [`pressureLoss${side}`, `dragFactor${side}`, `diameter${side}`];
  const pressureLoss = values.optional(fixedName, PRESSURE_DIFFERENCE, 'nonnegative');
  const dragFactor = values.optional(dragName, undefined, 'nonnegative');
  const isFixed = pressureLoss !== undefined && (side === '' || dragFactor === undefined);
  if (isFixed ? dragFactor : pressureLoss) {
    const message = `<${fixedName}> and <${dragName}> are both given; <${isFixed ? fixedName : dragName}> is used`;
    warnings.add('value-ignored', message, values.element.attribute('id'));
  }
  if (isFixed) return fixedLoss(pressureLoss);
  if (dragFactor === undefined) return undefined;
  if (dragFactor > 0)
    return { kind: 'drag', dragFactor, diameter: values.required(diameterName, LENGTH, 'positive') };
  values.optional(diameterName, LENGTH, 'positive');
  return fixedLoss(0);
}
