import { unitNamed, type Unit } from '../unit-names.js';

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
    /^((nominated |gas |volume |mass |energy )?flow( ?rate)?s?|q|quantity|amount|value|supply|power|(durch)?fluss|menge|leistung)$/,
  ],
  ['pressure', /^(pressures?|p|druck)$/],
];
const LOWER =
  /\b(min|minimum|minimal|lower|lb|mindest)\b|(?<=^(p|q|flow|pressure))min\b|^min(?=flow|pressure)/;
const UPPER = /\b(max|maximum|maximal|upper|ub)\b|(?<=^(p|q|flow|pressure))max\b|^max(?=flow|pressure)/;
const UNIT_LIKE =
  /m³|(?<![a-z])([km]{0,2}[ns]?m\^?3|[kmg]wh|psi[ag]?|[kmh]pa[ag]?|mbar[ag]?|m{0,2}sc[fm][dh]?|m?mc[fm][dh]?|kg)(?![a-z\d])|(\/\s*|per[ _])(h|hour|s|d|day|a)\b/i;
const ONE_WORD_UNIT = /^m{0,2}(sc|mc)[fm][dh]$/i;
const CAMEL_HUMP = /(?<=[a-z])(?=[A-Z])/g;
const LONGEST_HEADING = 200;

export const isMassOrEnergy = ({ name }: Heading): boolean => /(mass|energy)[\W_]*flow/i.test(name);

export function mentionsUnit(text: string): boolean {
  return UNIT_LIKE.test(text) || /\bbarg\b/i.test(text);
}

export function parseHeading(cell: string): Heading {
  if (cell.length > LONGEST_HEADING) return { role: 'other', bound: 'both', name: cell };
  if (/^[a-z\d]*$/i.test(cell) && !ONE_WORD_UNIT.test(cell)) {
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
    const name = cell.slice(0, index).replace(/[\s_]in$/i, '');
    // A letter by itself belongs to the name in "Plan S m3/h", and to the unit in "flow S m3/h".
    const isInName =
      /^[a-z]\s/i.test(ending) && /^[\s_]+$/.test(separator) && classify(name).role === 'other';
    const unit = ending.length > 1 && !isInName ? unitNamed(ending) : undefined;
    // In "flow [billion m3/d]" or "flow 100 m3/h", the ending is only a part of the unit.
    if (
      unit &&
      !/[[(][^\])]*$|(\b(10+|000|10\^?\d|thousand|tsd|mio|[mb]ill?ions?|mm|flow [km])\.?|[⁰-⁹])$/i.test(name)
    )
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
