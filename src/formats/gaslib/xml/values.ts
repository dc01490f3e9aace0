import type { ErrorList } from '../../error-list.js';
import { isLow, type StatedPressure } from '../../low-pressures.js';
import { nearest } from '../../nearest.js';
import { numberFault, parseNumber } from '../../numbers.js';
import { quote } from '../../text.js';
import { knownUnits, unitNamed, type Unit } from '../../unit-names.js';
import { convert, PRESSURE, type Conversion, type Dimension, type Measure } from '../../units.js';
import type { WarningList } from '../../warnings.js';
import type { XmlElement } from './element.js';

/** The values that make sense. Only a `limit` may be infinite. */
export type Domain = 'finite' | 'limit' | 'positive' | 'nonnegative';

const XML_NUMBERS = { decimal: '.' } as const;
const INFINITY = /^[+-]?inf(inity)?$/i;
const FLAGS = new Map([
  ['1', true],
  ['true', true],
  ['0', false],
  ['false', false],
]);

/** The `value` attribute, converted by the `unit` attribute. A pure number has no `quantity`. */
function valueOf(element: XmlElement, quantity?: Dimension, domain: Domain = 'finite'): number {
  const text = element.requiredAttribute('value');
  let value = parseNumber(text, XML_NUMBERS);
  if (Number.isNaN(value)) {
    if (domain === 'limit' && INFINITY.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
    const { code, reason } = numberFault(text);
    throw element.error(code, reason);
  }
  if (quantity) value = convert(value, conversionOf(element, quantity));
  if (!Number.isFinite(value)) throw element.error('invalid-value', `${text} is too large`);
  if (domain === 'positive' && value <= 0)
    throw element.error('invalid-value', `must be positive, but is ${text}`);
  if (domain === 'nonnegative' && value < 0) {
    throw element.error('invalid-value', `must not be negative, but is ${text}`);
  }
  return value;
}

function conversionOf(element: XmlElement, { units, defaultUnit, measures }: Dimension): Conversion {
  const name = element.attribute('unit') ?? defaultUnit;
  const own = units.get(name);
  if (own) return own;
  const unit = unitNamed(name);
  const conversion = unit && measures?.[unit.measure]?.(unit.conversion);
  if (conversion) return conversion;
  const others = measures ? `; or ${knownUnits(Object.keys(measures) as Measure[])}` : '';
  const reason = `unknown unit ${quote(name)}; known here: ${[...units.keys()].join(', ')}${others}`;
  throw element.error('unknown-unit', reason);
}

/** Of an element whose unit is an everyday one, not one of GasLib's. */
export function everydayUnitOf(element: XmlElement, { units, defaultUnit }: Dimension): Unit | undefined {
  const name = element.attribute('unit') ?? defaultUnit;
  return units.has(name) ? undefined : unitNamed(name);
}

export function optionalNumber(element: XmlElement, attribute: string): number | undefined {
  const value = parseNumber(element.attribute(attribute) ?? '', XML_NUMBERS);
  return Number.isNaN(value) ? undefined : value;
}

export function flagOf(element: XmlElement, attribute: string, fallback?: boolean): boolean {
  if (fallback !== undefined && element.attribute(attribute) === undefined) return fallback;
  const text = element.requiredAttribute(attribute);
  const flag = FLAGS.get(text.toLowerCase());
  if (flag !== undefined) return flag;
  throw element.error('invalid-value', `${attribute} is ${quote(text)}; expected 1, 0, true or false`);
}

/** An optional attribute with one of a few values, in any case. */
export function choiceOf<Choice extends string>(
  element: XmlElement,
  attribute: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = element.attribute(attribute);
  if (text === undefined) return undefined;
  const lowerCase = text.toLowerCase();
  const choice = choices.find((candidate) => candidate === lowerCase);
  if (choice) return choice;
  throw element.error('invalid-value', `${attribute} is ${quote(text)}; expected ${choices.join(' or ')}`);
}

const LOOKS_LIKE_LIMIT = /^(pressure|flow|power|drag)|(Pressure|Flow|Power)(Min|Max)$|^speedLimit$/;
/** Frequent enough that comparing them with every known name would show in the reading time. */
const BOOKKEEPING = /^(coefficient-|heatTransferCoefficient$|soilTemperature$|scenario[A-Z])/;

/** The values that an element holds as children, such as `<length value="5" unit="km"/>`. */
export class Values {
  /** Among the values that were read. */
  readonly lowPressures: StatedPressure[] = [];
  private readonly asked: string[] = [];

  /** @param errors Takes the error of a bad or missing value, which then reads as NaN. */
  constructor(
    readonly element: XmlElement,
    private readonly errors: ErrorList,
  ) {}

  /** The children with this name, for the caller to `read`. */
  all(name: string): XmlElement[] {
    this.asked.push(name);
    return this.element.all(name);
  }

  read(child: XmlElement, quantity?: Dimension, domain?: Domain): number {
    const value = this.errors.attempt(() => valueOf(child, quantity, domain)) ?? NaN;
    if (quantity === PRESSURE && Number.isFinite(value) && isLow(value)) {
      const [, offset] = conversionOf(child, quantity);
      this.lowPressures.push({
        bar: value,
        isGauge: offset !== undefined,
        unitName: everydayUnitOf(child, quantity)?.name,
      });
    }
    return value;
  }

  optional(name: string, quantity?: Dimension, domain?: Domain): number | undefined {
    this.asked.push(name);
    let found: number | undefined;
    for (const child of this.element.children) {
      if (child.name !== name) continue;
      const value = this.read(child, quantity, domain);
      if (found !== undefined && Math.abs(value - found) > 0) {
        this.errors.add(child.error('duplicate-value', 'is given twice, with different values'));
      }
      found = value;
    }
    return found;
  }

  /** Infinity where there is none. */
  upperLimit(name: string, quantity: Dimension): number {
    return this.optional(name, quantity, 'limit') ?? Infinity;
  }

  required(name: string, quantity?: Dimension, domain?: Domain): number {
    const value = this.optional(name, quantity, domain);
    if (value === undefined) this.errors.add(this.element.error('missing-value', `<${name}> is missing`));
    return value ?? NaN;
  }

  /**
   * Call last. Drawing and bookkeeping data pass in silence, but not a limit that the model does not
   * enforce, nor what looks like a misspelling of a value that it does use.
   */
  warnOfUnread(warnings: WarningList): void {
    for (const { name } of this.element.children) {
      if (this.asked.includes(name) || BOOKKEEPING.test(name)) continue;
      const id = this.element.attribute('id');
      const meant = nearest(name, this.asked, name.length > 8 ? 2 : 1);
      if (meant) warnings.add('unknown-element', `<${name}> is not read; did you mean <${meant}>?`, id);
      else if (LOOKS_LIKE_LIMIT.test(name))
        warnings.add('limit-not-enforced', `<${name}> is not enforced`, id);
    }
  }
}
