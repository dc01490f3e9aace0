import { headlineOf } from '../../../report/planning.js';
import { isOpen, type Batch, type StoredNetwork, type Validation } from '../api/documents.js';
import { watchRecentWork } from '../api/work.js';
import { useLoaded } from '../hooks.js';
import { Table, type TableColumn } from '../parts/table.js';
import { count, dateAndTime } from '../parts/words.js';
import { linkTo } from '../route.js';

type Work = Batch | Validation;

const nameOf = (work: Work) =>
  'total' in work
    ? `${work.kind === 'outages' ? 'Outage study' : 'Batch'} of ${count(work.total)}`
    : (work.file ?? work.result?.nomination ?? 'Nomination');

function stateOf(work: Work): string {
  if (!('total' in work)) return work.result ? headlineOf(work.result) : work.status;
  if (isOpen(work) || work.status === 'cancelled')
    return `${work.status}, ${count(work.finished)} of ${count(work.total)} finished`;
  const counts = Object.entries(work.counts).filter(([, number]) => number > 0);
  return counts.map(([outcome, number]) => `${count(number)} ${outcome}`).join(', ');
}

/** The rest of the start page does not wait for it, and stays of use if it fails. */
export function RecentWork({ networks }: { networks: StoredNetwork[] }) {
  const { value: rows = [], problem } = useLoaded(watchRecentWork, []);
  if (rows.length === 0 && !problem) return null;
  const columns: TableColumn<Work>[] = [
    {
      title: 'Work',
      value: nameOf,
      cell: (work) => (
        <a href={linkTo('total' in work ? 'batches' : 'validations', work.id)}>{nameOf(work)}</a>
      ),
    },
    { title: 'Network', value: ({ network }) => networks.find(({ id }) => id === network)?.title ?? '–' },
    { title: 'State', value: stateOf },
    ...(rows.some(({ key }) => key) ? [{ title: 'Key', value: ({ key }: Work) => key }] : []),
    {
      title: 'Sent',
      value: ({ createdAt }) => createdAt,
      cell: ({ createdAt }) => dateAndTime(createdAt),
      numeric: true,
    },
  ];
  return (
    <section class="stack tight">
      <h2>Recent work</h2>
      {problem && <p class="hint">{problem.message}</p>}
      {rows.length > 0 && (
        <div class="card">
          <Table label="Recent work" columns={columns} rows={rows} order="-Sent" />
        </div>
      )}
    </section>
  );
}
