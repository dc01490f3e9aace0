import type { StoredNetwork } from '../api/documents.js';
import { listExamples, listNetworks } from '../api/networks.js';
import { DropTarget, FileButton } from '../files/drop-zone.js';
import { useLoaded } from '../hooks.js';
import { Frame, Placeholder } from '../parts/frame.js';
import { numberColumn, Table, type TableColumn } from '../parts/table.js';
import { count, dateAndTime } from '../parts/words.js';
import { linkTo } from '../route.js';
import { ExampleCard } from './examples.js';
import { RecentWork } from './recent-work.js';

const COLUMNS: TableColumn<StoredNetwork>[] = [
  {
    title: 'Network',
    value: ({ title }) => title,
    cell: ({ id, title }) => <a href={linkTo('networks', id)}>{title}</a>,
  },
  { title: 'Files', value: ({ files: { net, cs, cdf } }) => [net, cs, cdf].filter(Boolean).join(', ') },
  numberColumn('Nodes', '', ({ nodes }) => nodes, count),
  numberColumn('Arcs', '', ({ arcs }) => arcs, count),
  {
    title: 'Added',
    value: ({ createdAt }) => createdAt,
    cell: ({ createdAt }) => dateAndTime(createdAt),
    numeric: true,
  },
];

export function StartPage() {
  const { value, problem } = useLoaded(() => Promise.all([listExamples(), listNetworks()]), []);
  if (!value) return <Placeholder problem={problem} />;
  const [examples, networks] = value;
  const own = networks.filter(({ id }) => !examples.some((example) => example.id === id));
  return (
    <Frame layout="sheet">
      <DropTarget />
      <div class="welcome">
        <div class="stack tight">
          <h1>Can the network carry this nomination?</h1>
          <p class="hint">
            Get a checked yes with the setting of every valve and compressor, or a proved no with the
            bottlenecks behind it.
          </p>
        </div>
        <FileButton look="zone">
          <strong>Drop a network here, or choose its files</strong>
          <span class="hint">
            A GasLib .net file, with .cs and .cdf if you have them, a zip of these, or a pandapipes JSON file.
            Nominations may come along.
          </span>
        </FileButton>
      </div>
      {own.length > 0 && (
        <section class="stack tight">
          <h2>Networks on this server</h2>
          <div class="card">
            <Table label="Networks" columns={COLUMNS} rows={own} order="-Added" />
          </div>
        </section>
      )}
      {examples.length > 0 && (
        <section class="stack tight">
          <h2>Examples</h2>
          <ul class="examples">
            {examples.map((example) => (
              <ExampleCard example={example} />
            ))}
          </ul>
        </section>
      )}
      <RecentWork networks={networks} />
    </Frame>
  );
}
