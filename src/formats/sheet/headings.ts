import { FLOW, POWER, PRESSURE, type Conversion } from '../units.js';

export interface Unit {
  measure: 'flow' | 'power' | 'pressure';
  conversion: Conversion;
}

/** What a column's heading says. A column that is `other` may hold a whole nomination. */
export interface Heading {
  role: 'node' | 'label' | 'type' | 'note' | 'amount' | 'pressure' | 'other';
  bound: 'both' | 'lower' | 'upper';
  /** The heading without its unit. */
  name: string;
  unit?: Unit;
  /** What looks like a unit, but is not a known one. */
  unknownUnit?: string;
}

const ROLES: [Heading['role'], RegExp][] = [
  ['node', /^(node|nodes|knoten|(network|netz|entry exit|net)? ?(point|punkt))( ?(id|name))?$/],
  ['label', /^(id|name|station|location)$/],
  ['type', /^((node )?(type|kind)|direction|entry exit|typ|art|richtung)$/],
  [
    'note',
    /^(notes?|comments?|remarks?|description|alias|no|nr|index|kommentar|bemerkung(en)?|beschreibung)$/,
  ],
  [
    'amount',
    /^((nominated |gas |volume )?flow( ?rate)?s?|q|quantity|amount|value|supply|power|(durch)?fluss|menge|leistung)$/,
  ],
  ['pressure', /^(pressures?|p|druck)$/],
];
const LOWER =
  /\b(min|minimum|minimal|lower|lb|mindest)\b|(?<=^(p|q|flow|pressure))min\b|^min(?=flow|pressure)/;
const UPPER = /\b(max|maximum|maximal|upper|ub)\b|(?<=^(p|q|flow|pressure))max\b|^max(?=flow|pressure)/;
const UNIT_LIKE =
  /m³|(?<![a-z])(n?m\^?3|[kmg]wh|psi[ag]?|[kmh]pa|mbar|mmscfd|mcm)(?![a-z\d])|(\/\s*|per[ _])(h|hour|s|d|day|a)\b/i;
const CAMEL_HUMP = /(?<=[a-z])(?=[A-Z])/g;
const LONGEST_HEADING = 200;

/** Spellings are compared without case, spaces and punctuation; a spreadsheet's "mw" is megawatts. */
function unitKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/10(³|\^3)|thousand|tsd|^k(?=n?m[3³])/, '1000')
    .replace(/n?m(³|\^?3|[ _]cube)/, 'm3')
    .replace(/per|[\s_/().,*·]/g, '')
    .replace(/hour$|hr$/, 'h');
}

function unitsOf(measure: Unit['measure'], units: Iterable<readonly [string, Conversion]>): [string, Unit][] {
  return Array.from(units, ([name, conversion]) => [unitKey(name), { measure, conversion }]);
}

const UNITS = new Map([
  ...unitsOf('flow', [...FLOW.units, ['m3/d', [1e-3 / 24]], ['1000 m3/d', [1 / 24]]]),
  ...unitsOf('pressure', [
    ...PRESSURE.units,
    ['bara', [1]],
    ['bar abs', [1]],
    ['kPa', [1e-2]],
    ['MPa', [10]],
  ]),
  ...unitsOf('power', [
    ...POWER.units,
    ['MW', [1e3]],
    ['kWh/h', [1]],
    ['MWh/h', [1e3]],
    ['kWh/d', [1 / 24]],
    ['MWh/d', [1e3 / 24]],
  ]),
]);

export function mentionsUnit(text: string): boolean {
  return UNIT_LIKE.test(text) || /\bbarg\b/i.test(text);
}

export function parseHeading(cell: string): Heading {
  if (cell.length > LONGEST_HEADING) return { role: 'other', bound: 'both', name: cell };
  if (/^[a-z\d]*$/i.test(cell)) {
    // One word is a name, even if it is "bar" or "M3", unless it is built like "pressureMinBarg".
    const spaced = cell.replace(CAMEL_HUMP, ' ');
    const heading = spaced === cell ? undefined : parseHeading(spaced);
    return heading && heading.role !== 'other' ? heading : { ...classify(cell), name: cell };
  }
  const { name, unit } = splitUnit(cell);
  if (unit) return { ...classify(name), name: name || cell, unit };
  const [, before, bracketed] = /^(.*?)\s*[[(](.*)[\])]$/.exec(cell) ?? [];
  const whole = classify(cell);
  if (whole.role === 'other' && bracketed !== undefined) {
    const start = classify(before);
    if (start.role !== 'other') return { ...start, name: before, unknownUnit: bracketed };
  }
  return { ...whole, name: cell, ...(mentionsUnit(cell) && { unknownUnit: bracketed ?? cell }) };
}

/** The longest ending that is a unit: "flow [m3/h]", "flow in m3/h" and "flow_m3_per_h" all have one. */
function splitUnit(cell: string): { name: string; unit?: Unit } {
  for (const { index, 0: separator } of cell.matchAll(/^|[\s_,/[(]+/g)) {
    const ending = cell.slice(index + separator.length).replace(/\]$/, '');
    const unit = ending.length > 1 ? UNITS.get(unitKey(ending)) : undefined;
    const name = cell.slice(0, index).replace(/[\s_]in$/i, '');
    // In "flow [million m3/d]" or "flow 100 m3/h", the ending is only a part of the unit.
    if (unit && !/[[(][^\])]*$|(\b(10+|10\^?\d|mio|mill?ion|millions)\.?|[⁰-⁹])$/i.test(name))
      return { name, unit };
  }
  return { name: cell };
}

function classify(name: string): Pick<Heading, 'role' | 'bound'> {
  const words = name
    .replace(CAMEL_HUMP, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  const bound = LOWER.test(words) ? 'lower' : UPPER.test(words) ? 'upper' : 'both';
  const rest = words
    .replace(bound === 'lower' ? LOWER : UPPER, '')
    .replace(/\b(bound|limit)\b/, '')
    .trim();
  const role = ROLES.find(([, pattern]) => pattern.test(rest))?.[0];
  const takesBound = role === 'amount' || role === 'pressure';
  return role && (takesBound || bound === 'both') ? { role, bound } : { role: 'other', bound: 'both' };
}
