import { stringify } from 'csv-stringify/sync';
import type { Conflict, FailedFile, ValidationResult } from '../network/result.js';
import type { ResultOrFailure } from './counts.js';
import { restrictionParts } from './planning.js';
import { printable } from './printable.js';

const BEFORE_ID = [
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
/** Scripts read columns by their place, so new ones go at the end of this list. */
const AFTER_ID = [
  'fuel',
  'fuelSaving',
  'relaxation',
  'conflict',
  'restrictions',
  'outage',
  'extra',
  'bound',
  'status',
  'violations',
  'switchings',
] as const;
const COLUMNS = [...BEFORE_ID, ...AFTER_ID];
const COLUMNS_WITH_ID = [...BEFORE_ID, 'id', ...AFTER_ID] as const;

type Column = (typeof COLUMNS_WITH_ID)[number];
type Cells = Partial<Record<Column, string | number>>;

/** With its line end, like each row. */
export const CSV_HEADER = `${COLUMNS.join(',')}\n`;
export const CSV_HEADER_WITH_ID = `${COLUMNS_WITH_ID.join(',')}\n`;

/** One line, which needs none of a result's operations. No cell can become a formula in a spreadsheet. */
export const csvRow = (outcome: ResultOrFailure): string => line(COLUMNS, cellsOf(outcome));

/** As the service gives it, with the id of the validation. */
export const csvRowWithId = (outcome: ResultOrFailure, id: string): string =>
  line(COLUMNS_WITH_ID, { ...cellsOf(outcome), id });

const cellsOf = (outcome: ResultOrFailure) => ('error' in outcome ? failureRow(outcome) : resultRow(outcome));

function line(columns: readonly Column[], row: Cells): string {
  const cells = columns.map((column) => {
    const cell = row[column];
    // An id is the service's own, and must stay usable in an address.
    return typeof cell === 'string' && column !== 'id' ? inert(cell) : cell;
  });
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
    fuel: result.optimum?.value,
    fuelSaving: result.optimum?.saving,
    relaxation: result.relaxation?.limits
      .map(({ id, limit, given, needed }) => `${id}: ${limit} ${plain(given)} to ${plain(needed)}`)
      .join(' | '),
    conflict: diagnosis?.conflict && conflictCell(diagnosis.conflict),
    restrictions: restrictionParts(result.restrictions).join(' | '),
    outage: result.outage,
    extra: result.capacity?.extra,
    bound: result.capacity?.bound ?? undefined,
    switchings: result.switchings?.map(({ time, id, to }) => `${time} ${id}: ${to}`).join(' | '),
    status: result.status,
    violations: result.violations?.map(({ id, message }) => `${id}: ${message}`).join(' | '),
  };
}

const plain = (value: number) => Number(value.toPrecision(10));

function conflictCell({ limits, flows, elements }: Conflict): string {
  return [
    ...limits.map(({ id, limit, given }) => `${id}: ${limit} ${plain(given)}`),
    ...flows.map(({ id, supply }) => `${id}: supply ${plain(supply)}`),
    ...elements,
  ].join(' | ');
}
