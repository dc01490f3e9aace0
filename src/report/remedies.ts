// The words and figures of least fuel, relaxed limits and conflicts, for the text report and the page alike.

import type { Conflict, Optimum, PressureLimit, Relaxation, Tolerances } from '../network/result.js';
import { readingUnits, WIDEST_TOLERANCES } from '../network/scale.js';
import { formatNumber } from './format.js';
import type { Units } from './units.js';

export type ChangedLimit = Relaxation['limits'][number];

export const LIMIT_NAMES: Record<PressureLimit['limit'], string> = {
  pressureMin: 'minimum',
  pressureMax: 'maximum',
};

export const formatFuel = (kilowatts: number): string => formatNumber(kilowatts, kilowatts < 100 ? 1 : 0);

/** Continues a sentence that gives the least fuel. */
export function savingText({ first, saving }: Optimum): string {
  if (Number(formatFuel(saving)) <= 0) return 'the same as the first operation found';
  const share = formatNumber((100 * saving) / first.value);
  return `${formatFuel(saving)} kW (${share} %) less than the first operation found`;
}

/** With every digit that the tolerance makes count, since a limit that is rounded inward would not do. */
export function limitFigure(bar: number, tolerances: Tolerances = WIDEST_TOLERANCES): string {
  const { factor } = readingUnits(tolerances).pressure;
  return formatNumber(
    bar * factor,
    Math.max(0, Math.ceil(-0.001 - Math.log10(tolerances.pressure * factor))),
  );
}

export interface ConflictPart {
  type: 'node' | 'arc';
  id: string;
  text: string;
}

export function conflictParts(
  { limits, flows, elements }: Conflict,
  { pressure, flow }: Units,
): ConflictPart[] {
  const node = (id: string, text: string): ConflictPart => ({ type: 'node', id, text });
  return [
    ...flows.map(({ id, supply }) =>
      node(id, `${supply < 0 ? 'exit' : 'entry'} of ${flow.amount(Math.abs(supply))}`),
    ),
    ...limits.map(({ id, limit, given }) => node(id, `${LIMIT_NAMES[limit]} of ${pressure.amount(given)}`)),
    ...elements.map((id): ConflictPart => ({ type: 'arc', id, text: 'lies between them' })),
  ];
}
