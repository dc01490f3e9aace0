import { useMemo } from 'preact/hooks';
import { WIDEST_TOLERANCES } from '../../../network/scale.js';
import { OUTCOMES, verdictOf } from '../../../report/counts.js';
import { duration, formatFactor, nominationName } from '../../../report/format.js';
import { formatFuel } from '../../../report/remedies.js';
import { unitsFor } from '../../../report/units.js';
import type { Batch, ResultLine } from '../api/documents.js';
import { DownloadButton } from '../parts/actions.js';
import { numberColumn, Table, type TableColumn } from '../parts/table.js';
import { ToggleGroup } from '../parts/toggle-group.js';
import { OUTCOME_NAMES, OutcomeBadge } from '../parts/verdict.js';
import { contains, count } from '../parts/words.js';
import { amendQuery, linkTo } from '../route.js';

const resultOf = (line: ResultLine) => ('error' in line ? undefined : line);
const nameOf = (line: ResultLine) => ('error' in line ? line.file : (line.outage ?? nominationName(line)));
const summaryOf = (line: ResultLine) => ('error' in line ? line.error.message : line.summary);

const headroomOf = (line: ResultLine) => resultOf(line)?.headroom?.factor;
const cutOf = (line: ResultLine) => resultOf(line)?.curtailment?.total;
const fuelOf = (line: ResultLine) => resultOf(line)?.optimum?.value;
const savingOf = (line: ResultLine) => resultOf(line)?.optimum?.saving;
const changedLimitsOf = (line: ResultLine) => resultOf(line)?.relaxation?.limits.length;
const nameCell = (line: ResultLine) => (
  <a href={linkTo('validations', line.id)} title={line.file}>
    {nameOf(line)}
  </a>
);

/** One column has one unit: that of the nomination with the greatest flows. */
function cutColumn(lines: readonly ResultLine[]): TableColumn<ResultLine> {
  const all = lines.flatMap((line) => ('error' in line ? [] : (line.tolerances ?? WIDEST_TOLERANCES)));
  const widest = all.reduce(
    (most, each) => (each.flow > most.flow ? each : most),
    all.at(0) ?? WIDEST_TOLERANCES,
  );
  const { unit, figure } = unitsFor(widest).flow;
  return numberColumn('Cut', unit, cutOf, figure);
}

function columnsFor({ kind, options }: Batch, lines: readonly ResultLine[]): TableColumn<ResultLine>[] {
  const first: TableColumn<ResultLine>[] = [
    { title: kind === 'outages' ? 'Without' : 'Nomination', value: nameOf, cell: nameCell },
    { title: 'Verdict', value: verdictOf, cell: (line) => <OutcomeBadge outcome={verdictOf(line)} /> },
  ];
  // Beside the map there is little room.
  if (kind === 'outages') return options.curtail ? [first[0], cutColumn(lines), first[1]] : first;
  return [
    ...first,
    numberColumn('Time', '', (line) => resultOf(line)?.stats.seconds, duration),
    ...(options.headroom ? [numberColumn('Headroom', 'factor', headroomOf, formatFactor)] : []),
    ...(options.curtail ? [cutColumn(lines)] : []),
    ...(options.minimize
      ? [numberColumn('Fuel', 'kW', fuelOf, formatFuel), numberColumn('Saving', 'kW', savingOf, formatFuel)]
      : []),
    ...(options.relax ? [numberColumn('Limits changed', '', changedLimitsOf, count)] : []),
    { title: 'Summary', value: summaryOf },
  ];
}

function wordsOf(line: ResultLine): string {
  const bottlenecks = resultOf(line)?.diagnosis?.bottlenecks ?? [];
  return [nameOf(line), line.file, summaryOf(line), ...bottlenecks.map(({ id }) => id)].join(' ');
}

interface ResultsProps {
  batch: Batch;
  lines: readonly ResultLine[];
  query: URLSearchParams;
}

export function Results({ batch, lines, query }: ResultsProps) {
  const verdict = OUTCOMES.find((outcome) => outcome === query.get('verdict'));
  const text = query.get('find') ?? '';
  const rows = useMemo(
    () => lines.filter((line) => (!verdict || verdictOf(line) === verdict) && contains(wordsOf(line), text)),
    [lines, verdict, text],
  );
  const download = (label: string, format: string) => (
    <DownloadButton
      label={verdict ? `${label} of ${verdict}` : label}
      path={`v1/batches/${batch.id}/results?format=${format}${verdict ? `&verdict=${verdict}` : ''}`}
      name={`${verdict ?? 'results'}-${batch.id.slice(0, 8)}.${format}`}
    />
  );
  const filters = OUTCOMES.map(
    (outcome) => [outcome, `${OUTCOME_NAMES[outcome]} ${count(batch.counts[outcome])}`] as const,
  );

  return (
    <section class="results stack tight" aria-label="Results">
      <div class="row">
        <ToggleGroup
          label="Verdict"
          options={[['all', `All ${count(batch.finished)}`], ...filters]}
          value={verdict ?? 'all'}
          onChange={(value) => amendQuery({ verdict: value === 'all' ? undefined : value })}
        />
        <input
          type="search"
          aria-label="Filter by name or bottleneck"
          placeholder="Filter by name or bottleneck"
          defaultValue={text}
          onInput={({ currentTarget }) => amendQuery({ find: currentTarget.value })}
        />
        {download('CSV', 'csv')}
        {download('JSON Lines', 'jsonl')}
      </div>
      <div class="card">
        <Table
          label={batch.kind === 'outages' ? 'Outages' : 'Nominations'}
          columns={columnsFor(batch, lines)}
          rows={rows}
          order={
            query.get('order') ?? (batch.kind === 'outages' && batch.options.curtail ? '-Cut' : undefined)
          }
          onOrder={(order) => amendQuery({ order })}
        />
      </div>
    </section>
  );
}
