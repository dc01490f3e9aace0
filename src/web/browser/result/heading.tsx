import { useEffect, useState } from 'preact/hooks';
import { asksForMore } from '../../../questions/validate/options.js';
import { duration, modelNames, nominationName } from '../../../report/format.js';
import { headlineOf } from '../../../report/planning.js';
import { isOpen, type Validation } from '../api/documents.js';
import { cancelValidation } from '../api/work.js';
import { FileButton } from '../files/drop-zone.js';
import { DownloadButton, ShareButton } from '../parts/actions.js';
import { usePerform } from '../parts/activity.js';
import { Icon } from '../parts/icon.js';
import { OUTCOME_NAMES } from '../parts/verdict.js';

const STATUS_NAMES = {
  queued: 'Waiting',
  running: 'Validating',
  done: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

const HEADLINES = { ...OUTCOME_NAMES, solved: 'Simulated', failed: 'No solution' };

export const nameOf = ({ result, file }: Validation): string =>
  result ? nominationName(result) : (file ?? 'Nomination');

/** The verdict, or the progress toward it. */
export function Heading({ validation }: { validation: Validation }) {
  const perform = usePerform();
  const { id, status, result, error, network } = validation;
  const name = nameOf(validation);
  const outcome = isOpen(validation) ? undefined : (result?.verdict ?? 'failed');
  return (
    <>
      <div class={`verdict ${outcome ?? ''}`}>
        {outcome ? <Icon name={outcome} /> : <span class="spinner" />}
        <div>
          <h1 aria-live="polite">{result ? HEADLINES[headlineOf(result)] : STATUS_NAMES[status]}</h1>
          <p>
            {name}
            {result && ` · ${modelNames(result).join(' · ')} · ${duration(result.stats.seconds)}`}
          </p>
        </div>
        {(result ?? error) && <p class="lines">{result?.summary ?? error?.message}</p>}
        {!outcome && <Clock key={status} validation={validation} />}
      </div>
      <div class="row">
        {outcome ? (
          <FileButton network={network} look="button">
            Validate next
          </FileButton>
        ) : (
          <button class="button" onClick={() => perform('Cancelling…', () => cancelValidation(id))}>
            <Icon name="close" /> Cancel
          </button>
        )}
        <ShareButton />
        {result && (
          <div class="row">
            <DownloadButton label="JSON" path={`v1/validations/${id}`} name={`${name}.json`} />
            <DownloadButton label="SVG" path={`v1/validations/${id}/map.svg`} name={`${name}.svg`} />
          </div>
        )}
      </div>
    </>
  );
}

function Clock({ validation: { status, options } }: { validation: Validation }) {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = Date.now();
    const timer = setInterval(() => setSeconds(Math.round((Date.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  if (status === 'queued') return <p role="timer">Waiting for a free solver: {seconds} s.</p>;
  const more = asksForMore(options) ? ', and as long again for what is looked for after it' : '';
  return (
    <p role="timer">
      {seconds} s so far. The time limit is {options.timeLimit} s{more}.
    </p>
  );
}
