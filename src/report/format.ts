import { stemOf } from '../formats/input-file.js';
import type { Arc, NetworkNode } from '../network/network.js';
import type { Range } from '../network/range.js';
import type { ValidationResult } from '../network/result.js';

export const FLOW_UNIT = '1000 m³/h';

export const KIND_NAMES: Record<NetworkNode['kind'] | Arc['kind'], string> = {
  source: 'Entry',
  sink: 'Exit',
  innode: 'Junction',
  pipe: 'Pipe',
  shortPipe: 'Short pipe',
  resistor: 'Resistor',
  valve: 'Valve',
  controlValve: 'Control valve',
  compressorStation: 'Compressor station',
};

/** Fixed decimals, and no sign on a value that rounds to zero. */
export function formatNumber(value: number, decimals = 1): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

export const formatPressure = (bar: number): string => `${formatNumber(bar, 2)} bar`;

/** Small flows keep their digits: many exits take less than 1000 m³/h. */
export const formatFlowValue = (flow: number): string => formatNumber(flow, Math.abs(flow) < 10 ? 2 : 1);

export const formatFlow = (flow: number): string => `${formatFlowValue(flow)} × ${FLOW_UNIT}`;

/** Rounded down, since a larger headroom was not verified. */
export const formatFactor = (factor: number): string => formatNumber(Math.floor(factor * 1000) / 1000, 3);

export const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;

export function formatRange({ lower, upper }: Range, format: (value: number) => string): string {
  if (lower === upper) return format(lower);
  if (!Number.isFinite(lower)) return Number.isFinite(upper) ? `at most ${format(upper)}` : 'no limit';
  if (!Number.isFinite(upper)) return `at least ${format(lower)}`;
  return `${format(lower).split(' ')[0]} to ${format(upper)}`;
}

/** With its file where that is named otherwise: in some collections every nomination has the same id. */
export function nominationName({ nomination, file }: Pick<ValidationResult, 'nomination' | 'file'>): string {
  const stem = file && stemOf(file);
  return !stem || stem === nomination || file === nomination ? nomination : `${stem} (${nomination})`;
}
