// Units as people write them, for every format.

import { ATMOSPHERE_BAR, ZERO_CELSIUS, type Conversion, type Measure } from './units.js';

export interface Unit {
  /** Its usual spelling. */
  name: string;
  measure: Measure;
  conversion: Conversion;
}

/** What may say how much gas passes. */
export const AMOUNT_MEASURES = ['flow', 'mass', 'power'] as const;
export type AmountMeasure = (typeof AMOUNT_MEASURES)[number];

/** In normal m³. All three are at 1.01325 bar, and the gas is taken as ideal between their temperatures. */
const STANDARD_CUBIC_METRE = ZERO_CELSIUS / (ZERO_CELSIUS + 15);
const STANDARD_CUBIC_FOOT = (0.3048 ** 3 * ZERO_CELSIUS) / (ZERO_CELSIUS + ((60 - 32) * 5) / 9);
const BAR_PER_PSI = 0.06894757293168;

/** The usual spelling first, and others after a `|`. */
type Sizes = Record<string, number>;

// "Mm3" and "mscm" are missing on purpose: their M is a million in some countries and a thousand in others.
const AMOUNTS: Record<AmountMeasure, Sizes> = {
  flow: {
    m3: 1e-3,
    '1000 m3': 1,
    'mcm|million m3|mmcm|MMm3': 1e3,
    Nm3: 1e-3,
    '1000 Nm3': 1,
    'MNm3|million Nm3': 1e3,
    'Sm3|scm': 1e-3 * STANDARD_CUBIC_METRE,
    '1000 Sm3|1000 scm|kscm': STANDARD_CUBIC_METRE,
    'MSm3|million Sm3|million scm|MMSm3|MMscm': 1e3 * STANDARD_CUBIC_METRE,
    scf: 1e-3 * STANDARD_CUBIC_FOOT,
    'Mscf|Mcf|1000 scf': STANDARD_CUBIC_FOOT,
    'MMscf|MMcf|million scf': 1e3 * STANDARD_CUBIC_FOOT,
  },
  mass: { kg: 1 },
  power: { kWh: 1, MWh: 1e3, GWh: 1e6 },
};
const PER_HOUR: Record<string, (amount: number) => number> = {
  s: (amount) => amount * 3600,
  h: (amount) => amount,
  d: (amount) => amount / 24,
};
const POWERS: Sizes = { W: 1e-3, kW: 1, MW: 1e3, GW: 1e6 };
const PRESSURES: Sizes = { bar: 1, mbar: 1e-3, Pa: 1e-5, hPa: 1e-3, kPa: 1e-2, MPa: 10, psi: BAR_PER_PSI };

/** Spellings are compared without case, spaces and punctuation, so "mw" is megawatts. */
function keyOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/10(⁶|\^6)|\b1?e6|\b(millions?|mio)/, 'million')
    .replace(/10(³|\^3)|\b1?e3|thousand|tsd|^k(?=[ns]?m\^?[3³])/, '1000')
    .replace(/m(³|\^3|[ _]cube)/, 'm3')
    .replace(/m3\s*\(([ns])t?d?\)/, '$1m3')
    .replace(/per|[\s_/().,*·-]/g, '')
    .replace(/norm(al)?(?=m3)/, 'n')
    .replace(/(standard|std)(?=m3)/, 's')
    .replace(/hour$|hr$/, 'h')
    .replace(/day$|tag$/, 'd')
    .replace(/sec(ond)?$/, 's')
    .replace(/abs(olute)?$/, 'a')
    .replace(/gauge$|ü$/, 'g');
}

function listUnits(): Map<string, Unit> {
  const units = new Map<string, Unit>();
  const add = (measure: Measure, names: string[], conversion: Conversion) => {
    for (const name of names) units.set(keyOf(name), { name: names[0], measure, conversion });
  };
  for (const measure of AMOUNT_MEASURES) {
    for (const [names, size] of Object.entries(AMOUNTS[measure])) {
      for (const [time, perHour] of Object.entries(PER_HOUR)) {
        add(
          measure,
          names.split('|').map((name) => `${name}/${time}`),
          [perHour(size)],
        );
      }
    }
  }
  for (const [name, size] of Object.entries(POWERS)) add('power', [name], [size]);
  for (const [name, size] of Object.entries(PRESSURES)) {
    add('pressure', [name], [size]);
    add('pressure', [`${name}a`], [size]);
    add('pressure', [`${name}g`], [size, ATMOSPHERE_BAR]);
  }
  return units;
}

let units: Map<string, Unit> | undefined;

export function unitNamed(text: string): Unit | undefined {
  return (units ??= listUnits()).get(keyOf(text));
}

/** For a message. */
export function knownUnits(measures: readonly Measure[]): string {
  if (measures.includes('pressure')) {
    const names = Object.keys(PRESSURES);
    return `${names.join(', ')} (absolute), ${names.map((name) => `${name}g`).join(', ')} (gauge)`;
  }
  const amounts = Object.entries(AMOUNTS)
    .filter(([measure]) => measures.includes(measure as Measure))
    .flatMap(([, sizes]) => Object.keys(sizes).map((names) => names.split('|')[0]));
  const powers = measures.includes('power') ? `; ${Object.keys(POWERS).join(', ')}` : '';
  return `${amounts.join(', ')}, each with /h, /d or /s${powers}`;
}
