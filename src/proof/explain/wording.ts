import type { Range } from '../../network/range.js';

export const FLOW_UNIT = 'thousand m³/h';
/** A dispatcher can act on a few elements, not on a list. */
export const MOST_NAMED = 3;

export function figure(
  value: number,
  decimals = Math.abs(value) < 1 ? 3 : Math.abs(value) < 10 ? 2 : 1,
): string {
  return String(Number(value.toFixed(decimals)));
}

/** Two figures, with as many decimals as it takes to show how they differ. */
export function contrast(first: number, second: number): [string, string] {
  const gap = Math.abs(first - second);
  const decimals = gap >= 0.2 ? 1 : Math.min(Math.ceil(-Math.log10(gap / 2)), 6);
  return [figure(first, decimals), figure(second, decimals)];
}

export function span({ lower, upper }: Range, unit: string): string {
  if (lower === -Infinity) return upper === Infinity ? `any ${unit}` : `at most ${figure(upper)} ${unit}`;
  if (upper === Infinity) return `at least ${figure(lower)} ${unit}`;
  return figure(lower) === figure(upper)
    ? `${figure(lower)} ${unit}`
    : `${figure(lower)} to ${figure(upper)} ${unit}`;
}

export function someOf(ids: readonly string[]): string {
  const named = ids.slice(0, MOST_NAMED);
  const last = ids.length > MOST_NAMED ? `${ids.length - MOST_NAMED} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : (last ?? '');
}
