// Pressures and flows as people read them. Every argument is in bar or 1000 m³/h.

import type { Range } from '../network/range.js';
import type { Tolerances } from '../network/result.js';
import { readingUnits, WIDEST_TOLERANCES } from '../network/scale.js';
import { formatNumber } from './format.js';

export interface Notation {
  /** As a heading. */
  unit: string;
  /** In the unit, without trailing zeros: for round values. */
  plain: (value: number) => string;
  /** In the unit. `decimals` are those for a transport network. */
  figure: (value: number, decimals?: number) => string;
  /** With the unit. */
  amount: (value: number) => string;
  range: (limits: Range) => string;
}

export type Units = Record<keyof Tolerances, Notation>;

export function unitsFor(tolerances = WIDEST_TOLERANCES): Units {
  const { pressure, flow } = readingUnits(tolerances);
  // A network of a few bar may feed streets, in which millibars count.
  const extra = pressure.factor === 1 && isLowPressure(tolerances) ? 2 : 0;
  const flowUnit = flow.factor === 1 ? '1000 m³/h' : flow.name;
  return {
    pressure: notation(pressure.name, pressure.factor, '', (_, wanted = 2) => wanted + extra),
    // Small flows keep their digits: many exits take less than one unit.
    flow: notation(
      flowUnit,
      flow.factor,
      flow.factor === 1 ? '× ' : '',
      (shown, wanted) => wanted ?? (Math.abs(shown) < 10 ? 2 : 1),
    ),
  };
}

/** Whether every limit lies below 20 bar. */
export const isLowPressure = ({ pressure }: Tolerances): boolean => pressure < WIDEST_TOLERANCES.pressure;

function notation(
  unit: string,
  factor: number,
  times: string,
  decimalsOf: (shown: number, wanted?: number) => number,
): Notation {
  const figure = (value: number, decimals?: number) =>
    formatNumber(value * factor, decimalsOf(value * factor, decimals));
  const amount = (value: number) => `${figure(value)} ${times}${unit}`;
  const range = ({ lower, upper }: Range) => {
    if (lower === upper) return amount(lower);
    if (!Number.isFinite(lower)) return Number.isFinite(upper) ? `at most ${amount(upper)}` : 'no limit';
    return Number.isFinite(upper) ? `${figure(lower)} to ${amount(upper)}` : `at least ${amount(lower)}`;
  };
  return { unit, plain: (value) => `${Number((value * factor).toPrecision(10))}`, figure, amount, range };
}
