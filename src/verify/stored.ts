import { InputError, type Place } from '../network/input-error.js';
import type { CheckableResult } from './result.js';

export type StoredResult = CheckableResult & { file?: string };

/** A type's name, a set of words, a list of one shape, or an object's fields. A field in "?" may be absent. */
type Shape = 'string' | 'number' | Set<string> | [Shape] | { [field: string]: Shape };

const UNIT: Shape = {
  id: 'string',
  flow: 'number',
  inletPressure: 'number',
  outletPressure: 'number',
  speed: 'number',
  'power?': 'number',
  'fuel?': 'number',
  'volumeFlow?': 'number',
  'head?': 'number',
  'efficiency?': 'number',
};

const OPERATION: Shape = {
  nodes: [{ id: 'string', pressure: 'number', supply: 'number' }],
  arcs: [
    {
      id: 'string',
      kind: 'string',
      flow: 'number',
      'state?': 'string',
      'configuration?': 'string',
      'units?': [UNIT],
      'cells?': { flows: ['number'], pressures: ['number'] },
    },
  ],
  decisions: [{ group: 'string', decision: 'string' }],
};

const GAS: Shape = {
  law: new Set(['aga', 'real', 'given']),
  compressibility: ['number'],
  viscosity: 'number',
  isentropicExponent: 'number',
};

const RESULT: Shape = {
  nomination: 'string',
  'file?': 'string',
  verdict: new Set(['feasible', 'infeasible', 'undecided']),
  compressorModel: new Set(['idealized', 'detailed']),
  'operation?': OPERATION,
  'curtailment?': {
    total: 'number',
    nodes: [{ id: 'string', nominated: 'number', curtailed: 'number' }],
    operation: OPERATION,
    'gas?': GAS,
  },
  'headroom?': { factor: 'number', operation: OPERATION, 'gas?': GAS },
  'optimum?': {
    objective: new Set(['fuel']),
    value: 'number',
    first: { value: 'number', operation: OPERATION },
    saving: 'number',
  },
  'relaxation?': {
    limits: [
      { id: 'string', limit: new Set(['pressureMin', 'pressureMax']), given: 'number', needed: 'number' },
    ],
    operation: OPERATION,
  },
  'capacity?': { from: 'string', to: 'string', extra: 'number', operation: OPERATION, 'gas?': GAS },
  'start?': OPERATION,
  'steps?': [{ period: 'number', minutes: 'number', linePack: 'number', operation: OPERATION }],
  'status?': new Set(['solved', 'failed']),
  'violations?': [{ id: 'string', law: 'string' }],
  'setPoints?': {
    nodes: [{ id: 'string', pressure: 'number' }],
    arcs: [{ id: 'string', state: 'string', 'outletPressure?': 'number', 'ratio?': 'number' }],
  },
  'restrictions?': {
    'out?': ['string'],
    'locked?': {},
    'minExitPressure?': 'number',
    'minExitOverpressure?': 'number',
  },
  'gas?': GAS,
  'tolerances?': { pressure: 'number', flow: 'number' },
};

/** Makes sure that parsed JSON has every field that the check reads. Other fields are not looked at. */
export function asStoredResult(json: unknown, place: Place): StoredResult {
  const fault = faultIn(json, RESULT);
  if (fault) throw new InputError('invalid-result', `result${fault}`, place);
  return json as StoredResult;
}

/** The path to the first fault and its cause, such as ".operation.nodes[3].pressure is missing". */
function faultIn(value: unknown, shape: Shape): string | undefined {
  if (value === undefined) return ' is missing';
  if (typeof shape === 'string') return typeof value === shape ? undefined : ` must be a ${shape}`;
  if (shape instanceof Set)
    return shape.has(value as string) ? undefined : ` must be ${[...shape].join(' or ')}`;
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return ' must be a list';
    for (const [at, item] of value.entries()) {
      const fault = faultIn(item, shape[0]);
      if (fault) return `[${at}]${fault}`;
    }
    return undefined;
  }
  if (typeof value !== 'object' || value === null) return ' must be an object';
  for (const [key, inner] of Object.entries(shape)) {
    const field = key.replace('?', '');
    const member = (value as Record<string, unknown>)[field];
    const fault = member === undefined && field !== key ? undefined : faultIn(member, inner);
    if (fault) return `.${field}${fault}`;
  }
  return undefined;
}
