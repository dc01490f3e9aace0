// One EDIG@S NOMINT message, of version 5.1 or 6.1. Times are minutes since 1970, in UTC.

import { ErrorList } from '../../error-list.js';
import { parseDocument } from '../../gaslib/xml/document.js';
import type { XmlElement } from '../../gaslib/xml/element.js';
import type { XmlLimits } from '../../limits.js';
import { numberFault, parseNumber } from '../../numbers.js';
import { quote, type TextFile } from '../../text.js';

export interface Interval {
  from: number;
  to: number;
}

export interface Quantity extends Interval {
  /** Positive into the network, in the unit of its series. */
  amount: number;
  direction: string;
  at: XmlElement;
}

/** What one account nominates at one point. */
export interface Series {
  point: string;
  /** The shipper's own account and the counterparty's. */
  accounts: string;
  unit: (typeof UNITS)[keyof typeof UNITS];
  quantities: Quantity[];
  at: XmlElement;
}

export interface Message {
  file: string;
  issuer: string;
  id: string;
  version: number;
  validity: Interval & { at: XmlElement };
  series: Series[];
  at: XmlElement;
}

const UNITS = {
  KW1: { measure: 'power', isDaily: false, name: 'kWh/h' },
  KW2: { measure: 'power', isDaily: true, name: 'kWh/d' },
  A15: { measure: 'mass', isDaily: false, name: 'kg/h' },
} as const;
const INSTANT = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:00(\.0+)?)?(Z|[+-]\d\d:\d\d)$/;

export const instantText = (minutes: number): string =>
  `${new Date(minutes * 60_000).toISOString().slice(0, 16)}Z`;
export const intervalText = ({ from, to }: Interval): string => `${instantText(from)}/${instantText(to)}`;

export function readMessage(file: TextFile, limits: Partial<XmlLimits>): Message {
  const root = parseDocument(file, 'Nomination_Document', limits);
  return ErrorList.around((errors) => {
    const version = child(root, 'version');
    if (!/^\d+$/.test(textOf(version)))
      throw version.error('invalid-number', `expected a whole number, but found ${quote(textOf(version))}`);
    const period = child(root, 'validityPeriod');
    const validity = { ...readInterval(period), at: period };
    const points = descendants(root, 'ConnectionPoint');
    if (points.length === 0) throw root.error('missing-value', 'the message has no ConnectionPoint');
    return {
      file: file.name,
      issuer: textOf(child(root, 'issuer_MarketParticipant.identification')),
      id: textOf(child(root, 'identification')),
      version: Number(textOf(version)),
      validity,
      series: errors.each(points, (point) => readPoint(point, validity, errors)).flat(),
      at: root,
    };
  });
}

function readPoint(element: XmlElement, validity: Interval, errors: ErrorList): Series[] {
  const at = child(element, 'identification');
  const code = child(element, 'measureUnit.unitOfMeasureCode', 'measureUnit.code');
  const unit = Object.entries(UNITS).find(([key]) => key === textOf(code))?.[1];
  if (!unit) {
    const known = Object.entries(UNITS).map(([key, { name }]) => `${key} (${name})`);
    throw code.error('unknown-unit', `unknown unit ${quote(textOf(code))}; known here: ${known.join(', ')}`);
  }
  const holders = new Set(descendants(element, 'Period').flatMap(({ parent }) => parent ?? []));
  return Array.from(holders, (holder) => {
    const quantities = errors.each(holder.all('Period'), (period) => readQuantity(period, validity));
    quantities.sort((a, b) => a.from - b.from);
    const reached = new Map<string, number>();
    for (const { from, to, direction, at: period } of quantities) {
      if (from < (reached.get(direction) ?? from))
        throw period.error(
          'overlapping-periods',
          `an earlier period of this account and direction also holds at ${instantText(from)}`,
        );
      reached.set(direction, to);
    }
    const accounts = [element.parent, holder].flatMap(
      (owner) => owner?.children.filter(({ name }) => /^(in|ex)ternalAccount$/.test(name)) ?? [],
    );
    return { point: textOf(at), accounts: accounts.map(textOf).join('\n'), unit, quantities, at };
  });
}

function readQuantity(at: XmlElement, validity: Interval): Quantity {
  const interval = readInterval(child(at, 'timeInterval'));
  if (interval.from < validity.from || interval.to > validity.to)
    throw at.error(
      'invalid-time',
      `${intervalText(interval)} is not within the message's validityPeriod, ${intervalText(validity)}`,
    );
  const [code, quantity] = [
    child(at, 'direction.gasDirectionCode', 'direction.code'),
    child(at, 'quantity.amount'),
  ];
  const direction = textOf(code);
  if (direction !== 'Z02' && direction !== 'Z03')
    throw code.error(
      'invalid-value',
      `expected Z02 (into the network) or Z03 (out of it), but found ${quote(direction)}`,
    );
  const amount = parseNumber(textOf(quantity), { decimal: '.' });
  if (Number.isNaN(amount)) {
    const fault = numberFault(textOf(quantity));
    throw quantity.error(fault.code, fault.reason);
  }
  if (amount < 0)
    throw quantity.error(
      'invalid-value',
      `must not be negative, but is ${amount}; the direction gives the sign`,
    );
  return { ...interval, amount: direction === 'Z02' ? amount : -amount, direction, at };
}

function readInterval(element: XmlElement): Interval {
  const ends = textOf(element)
    .split('/')
    .map((end) => instantOf(end.trim()));
  if (ends.length === 2 && ends[0] < ends[1]) return { from: ends[0], to: ends[1] };
  const reason = `expected a start and a later end, as in 2027-01-12T05:00Z/2027-01-13T05:00Z, but found ${quote(textOf(element))}`;
  throw element.error('invalid-time', reason);
}

function instantOf(text: string): number {
  const date = INSTANT.exec(text)?.[1];
  // Date.parse takes 30 February for a day in March.
  return date && new Date(date).getUTCDate() === Number(date.slice(8)) ? Date.parse(text) / 60_000 : NaN;
}

const textOf = ({ text }: XmlElement): string => text.trim();

/** @param names The same element in 6.1 and in 5.1. */
function child(parent: XmlElement, ...names: string[]): XmlElement {
  const found = parent.children.filter((element) => names.includes(element.name) && textOf(element));
  if (found.length === 0) throw parent.error('missing-value', `${names.join(' or ')} is missing or empty`);
  if (found.length > 1) throw found[1].error('duplicate-value', 'is given twice');
  return found[0];
}

const descendants = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.flatMap((element) => (element.name === name ? element : descendants(element, name)));
