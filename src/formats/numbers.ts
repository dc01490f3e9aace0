import { quote } from './text.js';

export type Mark = '.' | ',';

/** What is known of how a file writes its numbers. */
export interface NumberStyle {
  /** Both matter only where a mark could be either, as in 1,234. */
  decimal?: Mark;
  thousands?: Mark;
}

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+([eE][+-]?\d+)?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

const withPlainMinus = (text: string): string => (text.startsWith('−') ? `-${text.slice(1)}` : text);

/** A finite number, or NaN where the text is none or could be read in two ways. */
export function parseNumber(written: string, style: NumberStyle): number {
  const value = parseUnbounded(withPlainMinus(written), style);
  return Number.isFinite(value) ? value : NaN;
}

function parseUnbounded(text: string, { decimal, thousands }: NumberStyle): number {
  if (decimal === '.' && PLAIN.test(text)) return Number(text);
  const mark = AMBIGUOUS.exec(text)?.[1];
  if (mark) {
    if (mark === decimal) return Number(text.replace(mark, '.'));
    return mark === thousands ? Number(text.replace(mark, '')) : NaN;
  }
  if (PLAIN.test(text) || DECIMAL_COMMA.test(text)) return Number(text.replace(',', '.'));
  const group = GROUPED.exec(text)?.[1];
  return group ? Number(text.replaceAll(group, '').replace(',', '.')) : NaN;
}

/** Whether the text is a number under some style. */
export function isNumeric(written: string): boolean {
  return !Number.isNaN(parseNumber(written, { decimal: '.', thousands: ',' }));
}

/** The marks whose role this number shows beyond doubt. */
export function styleShownBy(written: string): NumberStyle {
  const text = withPlainMinus(written);
  if (AMBIGUOUS.test(text)) return {};
  if (PLAIN.test(text)) return text.includes('.') ? { decimal: '.' } : {};
  if (DECIMAL_COMMA.test(text)) return { decimal: ',' };
  const [, group, decimal] = GROUPED.exec(text) ?? [];
  const thousands = asMark(group);
  return { decimal: thousands ? (thousands === '.' ? ',' : '.') : asMark(decimal), thousands };
}

export function asMark(text: string | undefined): Mark | undefined {
  return text === '.' || text === ',' ? text : undefined;
}

/** Why `parseNumber` refused the text. */
export function numberFault(written: string): { code: string; reason: string } {
  const mark = AMBIGUOUS.exec(withPlainMinus(written))?.[1];
  if (!mark) return { code: 'invalid-number', reason: `${quote(written)} is not a number` };
  const role = mark === ',' ? 'the comma could be a decimal comma' : 'the point could be a decimal point';
  const [whole, fraction] = [written.replace(mark, ''), `${written.replace(mark, '.')}0`];
  return {
    code: 'ambiguous-number',
    reason: `${quote(written)} is ambiguous: ${role} or a thousands mark; write ${fraction} or ${whole}`,
  };
}
