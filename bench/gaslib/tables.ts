import { type Answer, isDecided, isWrong, type Measurement } from './measure.js';

/** By nearest rank. */
export function quantile(values: number[], share: number): number {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  return sorted[Math.max(Math.ceil(share * sorted.length) - 1, 0)] ?? NaN;
}

export const time = (seconds: number) =>
  seconds < 0.9995 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;

const secondsAt = (answers: Answer[], share: number) =>
  quantile(
    answers.map(({ seconds }) => seconds),
    share,
  );
const count = (answers: Answer[], verdict: string) =>
  answers.filter((answer) => answer.verdict === verdict).length;

/** Markdown, so that it can be pasted into the docs. */
export function markdown(rows: Record<string, string | number>[]): string {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, at) => Math.max(...lines.map((cells) => cells[at].length)));
  lines.splice(
    1,
    0,
    widths.map((width, at) => (at === 0 ? '-'.repeat(width) : ':'.padStart(width, '-'))),
  );
  const pad = (cell: string, at: number) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return lines.map((cells) => `| ${cells.map(pad).join(' | ')} |`).join('\n');
}

export function verdictTable(measurements: Measurement[], refereed: boolean): string {
  return markdown(
    measurements.map(({ name, timeLimit, answers, confirmed, refuted }) => {
      const known = answers.filter((answer) => answer.known === 'feasible');
      return {
        set: name,
        limit: `${timeLimit} s`,
        nominations: answers.length,
        ...Object.fromEntries(
          ['feasible', 'infeasible', 'undecided', 'failed'].map((each) => [each, count(answers, each)]),
        ),
        // Rounded down, so that "100.0 %" means all.
        decided: `${(Math.floor((1000 * answers.filter(isDecided).length) / answers.length) / 10).toFixed(1)} %`,
        'known feasible found': `${count(known, 'feasible')} of ${known.length}`,
        wrong: answers.filter(isWrong).length,
        [refereed ? 'referee' : 'gasnova verify']: `${confirmed} confirmed, ${refuted} refuted`,
      };
    }),
  );
}

export function timeTable(measurements: Measurement[]): string {
  return markdown(
    measurements.map(({ name, answers, peakMegabytes, yardstick, compared }) => ({
      set: name,
      median: time(secondsAt(answers, 0.5)),
      p95: time(secondsAt(answers, 0.95)),
      maximum: time(secondsAt(answers, 1)),
      'peak memory': `${Math.round(peakMegabytes)} MB`,
      ...(yardstick.length > 0 && {
        'yardstick feasible': `${count(yardstick, 'feasible')} of ${yardstick.length}`,
        'yardstick median': time(secondsAt(yardstick, 0.5)),
        'ours on the same': time(secondsAt(compared, 0.5)),
        'ratio of medians': Number((secondsAt(yardstick, 0.5) / secondsAt(compared, 0.5)).toPrecision(3)),
      }),
    })),
  );
}
