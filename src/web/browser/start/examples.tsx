import { useMemo } from 'preact/hooks';
import { buildScene } from '../../../map/scene.js';
import { fitView, project } from '../../../map/view.js';
import type { Network } from '../../../network/network.js';
import type { Example } from '../api/documents.js';
import { loadFile, loadModel } from '../api/networks.js';
import { submitExamples, submitQuestion } from '../files/submit.js';
import { useLoaded } from '../hooks.js';
import { usePerform } from '../parts/activity.js';
import { count } from '../parts/words.js';
import { linkTo } from '../route.js';
import { sharedOptions } from './options.js';

const [WIDTH, HEIGHT] = [540, 200];

export const sizeOf = ({ nodes, arcs }: Network) =>
  `${count(nodes.length, 'node')}, ${count(arcs.length, 'arc')}`;

export function ExampleNominations({ example: { id, nominations, days } }: { example: Example }) {
  const perform = usePerform();
  const send = (chosen: Example['nominations']) =>
    perform('Sending the example…', () => submitExamples(id, chosen));
  return (
    <div class="row">
      {nominations.map((nomination) => (
        <button class="button" onClick={() => send([nomination])}>
          {nomination.name.replace(/\.scn$/, '')}
        </button>
      ))}
      {days.map((day) => (
        <button
          class="button"
          onClick={() =>
            perform('Sending the example…', async () =>
              submitQuestion('day', id, [await loadFile(day)], sharedOptions(id)),
            )
          }
        >
          {day.name.replace(/\.\w+$/, '')}
        </button>
      ))}
      <button class="button link" onClick={() => send(nominations)}>
        All as a batch
      </button>
    </div>
  );
}

export function ExampleCard({ example }: { example: Example }) {
  const network = useLoaded(() => loadModel(example.id), [example.id]).value;
  const link = linkTo('networks', example.id);
  return (
    <li class="example card" aria-label={example.title}>
      <a href={link} tabIndex={-1} aria-hidden="true">
        <svg class="thumbnail" viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
          {network && <Outline network={network} />}
        </svg>
      </a>
      <div class="stack tight">
        <h3 class="row spread">
          <a href={link}>{example.title}</a> <small>{network && sizeOf(network)}</small>
        </h3>
        <p class="hint">Validate one of its nominations:</p>
        <ExampleNominations example={example} />
      </div>
    </li>
  );
}

function Outline({ network }: { network: Network }) {
  const path = useMemo(() => {
    const { box, arcs } = buildScene(network);
    const view = fitView(box, WIDTH, HEIGHT, 16);
    const lines = arcs.map((arc) => [arc.from, arc, arc.to].map((point) => project(view, point)));
    return lines.map((points) => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`).join('');
  }, [network]);
  return <path d={path} />;
}
