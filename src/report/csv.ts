import { stringify } from 'csv-stringify/sync';
import type { FailedFile, ValidationResult } from '../network/result.js';
import type { ResultOrFailure } from './counts.js';
import { printable } from './printable.js';

const COLUMNS = [
  'file',
  'nomination',
  'verdict',
  'compressorModel',
  'summary',
  'bottlenecks',
  'proof',
  'curtailment',
  'headroom',
  'warnings',
  'seconds',
  'iterations',
  'error',
] as const;

type Cells = Partial<Record<(typeof COLUMNS)[number], string | number>>;

/** With its line end, like each row. */
export const CSV_HEADER = `${COLUMNS.join(',')}\n`;

/** One line, which needs none of a result's operations. No cell can become a formula in a spreadsheet. */
export function csvRow(outcome: ResultOrFailure): string {
  const row = 'error' in outcome ? failureRow(outcome) : resultRow(outcome);
  const cells = COLUMNS.map((column) => row[column]).map((cell) =>
    typeof cell === 'string' ? inert(cell) : cell,
  );
  return stringify([cells], { quoted_match: ';' });
}

/**
 * An apostrophe makes a spreadsheet take what follows as text. csv-stringify's own option looks at the first
 * character only, but spreadsheets may trim spaces, and in many locales they split cells at semicolons.
 */
const inert = (text: string) => printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

function failureRow({ file, error }: FailedFile): Cells {
  return { file, verdict: 'failed', summary: error.message, error: error.code };
}

function resultRow(result: ValidationResult): Cells {
  const { file, nomination, verdict, compressorModel, summary, diagnosis, warnings, stats } = result;
  return {
    file,
    nomination,
    verdict,
    compressorModel,
    summary,
    bottlenecks: diagnosis?.bottlenecks.map(({ id, message }) => `${id}: ${message}`).join(' | '),
    proof: diagnosis?.proof?.argument,
    curtailment: result.curtailment?.total,
    headroom: result.headroom?.factor,
    warnings: warnings.map(({ code }) => code).join(' '),
    seconds: Number(stats.seconds.toFixed(4)),
    iterations: stats.iterations,
  };
}
