import { availableParallelism } from 'node:os';
import { markdown, quantile, time } from '../gaslib/tables.js';
import type { runBatch } from './measure.js';

export const ROWS = {
  confined: { workers: 1, meaning: 'one worker, with the whole service on one core' },
  one: { workers: 1, meaning: 'one worker' },
  two: { workers: 2, meaning: 'two workers' },
  large: { workers: 2, meaning: 'two workers on the large batch' },
};

export interface Series {
  backend: string;
  row: keyof typeof ROWS;
  total: number;
  /** One for each round. */
  runs: Awaited<ReturnType<typeof runBatch>>[];
}

export const median = (values: number[]) => quantile(values, 0.5);

export const withSpread = (seconds: number[]) =>
  time(median(seconds)) +
  (seconds.length > 1 ? ` (${time(Math.min(...seconds))} to ${time(Math.max(...seconds))})` : '');

const rateOf = ({ total, runs }: Series) => total / median(runs.map(({ seconds }) => seconds));

/** Times are the medians of the rounds; latency and memory are the worst. */
export function serviceTable(all: Series[], commandLineRate: number): string {
  return markdown(
    all.map((series) => {
      const { backend, row, total, runs } = series;
      const values = (field: keyof Series['runs'][number]) => runs.map((run) => run[field]);
      const gainOver = (name: Series['row']) => {
        const other = all.find((each) => each.backend === backend && each.row === name);
        return row === 'two' && other ? (rateOf(series) / rateOf(other)).toFixed(2) : '';
      };
      const { workers } = ROWS[row];
      return {
        'back end': backend,
        nominations: total,
        workers,
        cores: row === 'confined' ? 1 : availableParallelism(),
        time: withSpread(values('seconds')),
        upload: time(median(values('uploadSeconds'))),
        download: time(median(values('downloadSeconds'))),
        'per second': rateOf(series).toFixed(1),
        'of the command line':
          workers === 2 ? `${Math.round((100 * rateOf(series)) / commandLineRate)} %` : '',
        'of one worker': gainOver('one'),
        'of one on one core': gainOver('confined'),
        '/healthz p99': time(Math.max(...values('healthSeconds'))),
        'API peak': `${Math.round(Math.max(...values('peakBytes')) / 2 ** 20)} MB`,
        'stored per result': `${(median(values('storedBytes')) / total / 1024).toFixed(1)} kB`,
      };
    }),
  );
}
