import { useMemo } from 'preact/hooks';
import { buildScene } from '../../../map/scene.js';
import type { Kind } from '../api/documents.js';
import { listExamples, loadModel } from '../api/networks.js';
import { DropTarget, FileButton } from '../files/drop-zone.js';
import { pickFiles } from '../files/pick.js';
import { submitQuestion } from '../files/submit.js';
import { useLoaded } from '../hooks.js';
import { Workspace } from '../map/workspace.js';
import { DownloadButton } from '../parts/actions.js';
import { usePerform } from '../parts/activity.js';
import { Frame, Placeholder } from '../parts/frame.js';
import { Warnings } from '../parts/warnings.js';
import { count } from '../parts/words.js';
import type { Route } from '../route.js';
import { ExampleNominations, sizeOf } from './examples.js';
import { chosenOptions, OptionsForm, sharedOptions } from './options.js';

export function NetworkPage({ id, query }: Route) {
  const { value, problem } = useLoaded(() => Promise.all([loadModel(id), listExamples()]), [id]);
  const scene = useMemo(() => value && buildScene(value[0]), [value]);
  if (!value || !scene) return <Placeholder problem={problem} />;
  const [network, examples] = value;
  const example = examples.find((candidate) => candidate.id === id);
  const groups = network.decisionGroups.length;

  const head = (
    <>
      <div>
        <h1>{network.title}</h1>
        <p class="hint">
          {sizeOf(network)}
          {groups > 0 && `, ${count(groups, 'decision group')}`}
        </p>
      </div>
      <FileButton network={id} look="zone">
        <strong>Drop nominations here, or choose them</strong>
        <span class="hint">One .scn, Excel, CSV or JSON file; or several, a folder or a zip as a batch.</span>
      </FileButton>
    </>
  );
  return (
    <Frame layout="workspace" trail={[{ title: network.title }]}>
      <DropTarget network={id} />
      <Workspace scene={scene} query={query} head={head}>
        {example && (
          <section class="stack tight">
            <h2>Example nominations</h2>
            <ExampleNominations example={example} />
          </section>
        )}
        {network.own && <OwnFlows network={id} />}
        <GasDay network={id} />
        <OptionsForm network={id} hasMachines={network.hasMachines} />
        <section class="stack tight">
          <h2>From a spreadsheet</h2>
          <p class="hint">Fill in a row for each entry and exit.</p>
          <p class="row">
            <DownloadButton
              label="Excel template"
              path={`v1/networks/${id}/template.xlsx`}
              name="template.xlsx"
            />
            <DownloadButton
              label="CSV template"
              path={`v1/networks/${id}/template.csv`}
              name="template.csv"
            />
          </p>
        </section>
        <Warnings warnings={network.warnings} />
      </Workspace>
    </Frame>
  );
}

function OwnFlows({ network }: { network: string }) {
  const perform = usePerform();
  const button = (kind: Kind, title: string, options: typeof chosenOptions) => (
    <button
      class="button"
      onClick={() =>
        perform('Sending the question…', () => submitQuestion(kind, network, [], options(network)))
      }
    >
      {title}
    </button>
  );
  return (
    <section class="stack tight">
      <h2>The file’s own flows</h2>
      <p class="row">
        {button('simulate', 'Simulate them', sharedOptions)}
        {button('validate', 'Validate them', chosenOptions)}
      </p>
    </section>
  );
}

function GasDay({ network }: { network: string }) {
  const perform = usePerform();
  const send = (files: File[]) =>
    perform('Sending the day…', () => submitQuestion('day', network, files, sharedOptions(network)));
  return (
    <section class="stack tight">
      <h2>A gas day</h2>
      <p class="hint">A sheet with its hours, JSON, or EDIG@S messages with the table of their points.</p>
      <p>
        <button class="button" onClick={() => pickFiles(send, true)}>
          Choose a day
        </button>
      </p>
    </section>
  );
}
