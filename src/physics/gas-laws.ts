// Which law a gas obeys. Pressures are in bar.

import { InputError } from '../network/input-error.js';
import type { Instance } from '../network/instance.js';
import type { GasProperties } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { GasLaw } from '../network/result.js';
import type { Warning } from '../network/warning.js';
import { realLaw, realRange } from './real-gas.js';

export const GAS_LAWS = ['auto', 'aga', 'real', 'given'] as const;
export type GasLawName = (typeof GAS_LAWS)[number];

/** T/T_c and the pressure, within which the AGA formula is good. */
const AGA_RANGE = { coldest: 1.3, warmest: 1.7, highest: 125 };

export function agaLaw(gas: GasProperties): GasLaw {
  const slope = (0.257 - 0.533 / reducedTemperature(gas)) / gas.pseudocriticalPressure;
  return { law: 'aga', compressibility: [1, slope], viscosity: 1e-5, isentropicExponent: 1.296 };
}

const reducedTemperature = (gas: GasProperties): number => gas.gasTemperature / gas.pseudocriticalTemperature;

/** The law of that name, and a warning where the instance lies outside its range. */
export function chooseGasLaw(
  { network, gas, pressureUpper }: Instance,
  { gasLaw: given = network.own?.gasLaw }: Nomination,
  name: GasLawName,
): { gasLaw: GasLaw; warnings: Warning[] } {
  if (name === 'given' || (name === 'auto' && given)) {
    if (given) return { gasLaw: { law: 'given', ...given }, warnings: [] };
    throw new InputError('invalid-option', 'is "given", but the nomination states no gas law', {
      element: 'option "gasLaw"',
    });
  }
  const highest = pressureUpper.reduce((most, upper) => Math.max(most, upper), 0);
  const temperature = reducedTemperature(gas);
  const suitsAga =
    temperature >= AGA_RANGE.coldest && temperature <= AGA_RANGE.warmest && highest <= AGA_RANGE.highest;
  const limit =
    highest < Infinity ? `allows ${Number(highest.toFixed(1))} bar` : 'has a node without an upper limit';
  const warn = (message: string): Warning[] => [{ code: 'gas-law-out-of-range', message }];

  if (name === 'aga' || (name === 'auto' && suitsAga)) {
    const { coldest, warmest, highest: most } = AGA_RANGE;
    const message =
      `The gas law aga holds for T/Tc from ${coldest} to ${warmest} and up to ${most} bar. This gas has ` +
      `${temperature.toFixed(2)} and the network ${limit}, so the verdict may be wrong; the law real suits it better.`;
    return { gasLaw: agaLaw(gas), warnings: suitsAga ? [] : warn(message) };
  }
  const trusted = realRange(gas, highest);
  const message =
    `For this gas the law real holds up to ${Number(trusted.toPrecision(3))} bar, and the network ${limit}. ` +
    'A verdict that depends on higher pressures may be wrong.';
  return { gasLaw: realLaw(gas, highest), warnings: trusted < highest ? warn(message) : [] };
}
