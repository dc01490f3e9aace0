import { OUTCOMES } from '../../../report/counts.js';
import { isOpen, type Batch, type StoredNetwork } from '../api/documents.js';
import { requestJson } from '../api/request.js';
import { cancelBatch, watchBatch, type Watched, type WatchedBatch } from '../api/work.js';
import { DropTarget } from '../files/drop-zone.js';
import { useLoaded } from '../hooks.js';
import { ShareButton } from '../parts/actions.js';
import { usePerform } from '../parts/activity.js';
import { Frame, Interruption, Placeholder } from '../parts/frame.js';
import { Icon } from '../parts/icon.js';
import { count } from '../parts/words.js';
import { linkTo, type Route } from '../route.js';
import { OutageStudy } from './outage-study.js';
import { Results } from './results.js';

export function BatchPage({ id, query }: Route) {
  const { value, problem } = useLoaded<WatchedBatch>(
    (signal, report) => watchBatch(id, signal, report),
    [id],
  );
  return value && !problem ? <BatchView {...value} query={query} /> : <Placeholder problem={problem} />;
}

function progressOf({ status, finished, total }: Batch): string {
  const share = `${count(finished)} of ${count(total)} finished`;
  if (status === 'cancelled') return `Cancelled with ${share}.`;
  return status === 'done'
    ? 'All finished.'
    : status === 'queued'
      ? 'Waiting for a free solver.'
      : `${share}.`;
}

function BatchView({ work: batch, lines, interrupted, query }: WatchedBatch & Pick<Route, 'query'>) {
  // The table is of use even if the network has been removed.
  const network = useLoaded(() => requestJson<StoredNetwork>(`v1/networks/${batch.network}`), []).value;
  const above = network ? [{ title: network.title, link: linkTo('networks', network.id) }] : [];
  const head = <Progress work={batch} interrupted={interrupted} />;
  if (batch.kind === 'outages' && network) return <OutageStudy {...{ batch, lines, query, head, above }} />;
  return (
    <Frame layout="sheet" trail={[...above, { title: 'Batch' }]}>
      <DropTarget network={batch.network} />
      {head}
      <Results batch={batch} lines={lines} query={query} />
    </Frame>
  );
}

function Progress({ work: batch, interrupted }: Watched<Batch>) {
  const perform = usePerform();
  const { kind, total, finished, counts, skipped } = batch;
  return (
    <div class="stack tight">
      <div class="row spread">
        <h1>{kind === 'outages' ? count(total, 'outage') : `Batch of ${count(total, 'nomination')}`}</h1>
        <div class="row">
          {isOpen(batch) && (
            <button class="button" onClick={() => perform('Cancelling…', () => cancelBatch(batch.id))}>
              <Icon name="close" /> Cancel
            </button>
          )}
          <ShareButton />
        </div>
      </div>
      <div
        class="progress"
        role="progressbar"
        aria-label="Finished"
        aria-valuemax={total}
        aria-valuenow={finished}
      >
        {OUTCOMES.map((outcome) => (
          <span class={outcome} style={{ width: `${(100 * counts[outcome]) / total}%` }} />
        ))}
      </div>
      <p class="hint" aria-live="polite" aria-busy={isOpen(batch)}>
        {isOpen(batch) && <span class="spinner" />} {progressOf(batch)}
      </p>
      {skipped.count > 0 && (
        <p class="hint">
          Passed over {count(skipped.count, 'file that is no nomination', 'files that are no nominations')}:{' '}
          {skipped.files.join(', ')}
          {skipped.count > skipped.files.length && ', …'}
        </p>
      )}
      {interrupted && <Interruption />}
    </div>
  );
}
