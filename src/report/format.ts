import { stemOf } from '../formats/input-file.js';
import type { Arc, NetworkNode } from '../network/network.js';
import type { ValidationResult } from '../network/result.js';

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

/** Rounded down, since a larger headroom was not verified. */
export const formatFactor = (factor: number): string => formatNumber(Math.floor(factor * 1000) / 1000, 3);

export const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;

/** The models behind a verdict. The gas law `aga` is the usual one, and goes without saying. */
export function modelNames({ compressorModel, gas }: ValidationResult): string[] {
  return [`${compressorModel} compressors`, ...(gas && gas.law !== 'aga' ? [`${gas.law} gas law`] : [])];
}

/** With its file where that is named otherwise: in some collections every nomination has the same id. */
export function nominationName({ nomination, file }: Pick<ValidationResult, 'nomination' | 'file'>): string {
  const stem = file && stemOf(file);
  return !stem || stem === nomination || file === nomination ? nomination : `${stem} (${nomination})`;
}
