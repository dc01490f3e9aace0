const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MILLISECONDS_A_DAY = 86_400_000;
const END = String.raw`(?:T|,?\s+|$)`;
const FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<year>\d{4}|\d\d)`,
  String.raw`(?<day>\d\d?)[-. ]+(?<month>[a-z]{3})[a-z]*[-., ]+(?<year>\d{4}|\d\d)`,
  String.raw`(?<month>[a-z]{3})[a-z]*\.? (?<day>\d\d?),? (?<year>\d{4})`,
].map((form) => new RegExp(`^${form}${END}`, 'i'));

/** Days since 1970, for each way to read a date at the text's start: 01/02/2027 has two. */
export function cutDate(text: string): { days: number[]; rest: string } {
  for (const form of FORMS) {
    const match = form.exec(text);
    if (!match?.groups) continue;
    const { year, month, day, mark = '.' } = match.groups;
    const [inYear, first] = [Number(year.padStart(4, '20')), Number(day)];
    const second = Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1;
    const days = [
      dayNumber(inYear, second, first),
      ...(mark === '.' ? [] : [dayNumber(inYear, first, second)]),
    ];
    if (days.some(Number.isFinite)) return { days, rest: text.slice(match[0].length) };
  }
  return { days: [], rest: text };
}

function dayNumber(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  return new Date(time).getUTCMonth() === month - 1 ? time / MILLISECONDS_A_DAY : NaN;
}

export const isSunday = (day: number): boolean => new Date(day * MILLISECONDS_A_DAY).getUTCDay() === 0;
