import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import { unitsOf } from '../../network/restrictions.js';
import type { ValidationResult } from '../../network/result.js';
import type { OptionTable, OptionValues } from '../option.js';
import { COMMON_OPTIONS, VALIDATION_OPTIONS } from '../validate/options.js';

const USUAL_KINDS = ['pipe', 'valve', 'controlValve', 'compressorStation', 'unit'] as const;
const { curtail, certify } = VALIDATION_OPTIONS;

export const OUTAGE_OPTIONS = {
  ...COMMON_OPTIONS,
  curtail,
  certify,
  kinds: {
    type: 'list',
    placeholder: 'kinds',
    values: [...USUAL_KINDS, 'shortPipe', 'resistor'],
    help: 'The kinds of element that are taken out, one at a time. Units need detailed compressors.',
    otherwise: 'all but shortPipe and resistor by default',
  },
} as const satisfies OptionTable;

export type OutageOptions = OptionValues<typeof OUTAGE_OPTIONS>;

/** The ids, in the network's order. */
export function elementsFor(network: Network, { kinds = USUAL_KINDS, compressors }: OutageOptions): string[] {
  const arcs = network.arcs.filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id);
  const elements = [
    ...arcs,
    ...(kinds.includes('unit') && compressors !== 'idealized' ? unitsOf(network) : []),
  ];
  if (elements.length > 0) return elements;
  throw new InputError('invalid-option', 'the network has no such element to take out', {
    element: 'option "kinds"',
  });
}

/** The flow that an outage costs. One for which no cut was found counts as the worst. */
export const lostFlow = ({ verdict, curtailment }: ValidationResult): number =>
  verdict === 'feasible' ? 0 : (curtailment?.total ?? Number.MAX_VALUE);
