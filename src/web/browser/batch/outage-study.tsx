import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { outageMarks } from '../../../map/outages.js';
import { buildScene } from '../../../map/scene.js';
import type { Batch, ResultLine } from '../api/documents.js';
import { loadModel } from '../api/networks.js';
import { useLoaded } from '../hooks.js';
import { Workspace } from '../map/workspace.js';
import { Frame, Placeholder, type Crumb } from '../parts/frame.js';
import { linkTo } from '../route.js';
import { Results } from './results.js';

interface OutageStudyProps {
  batch: Batch;
  lines: readonly ResultLine[];
  query: URLSearchParams;
  head: ComponentChildren;
  above: Crumb[];
}

/** The results beside a map that colours each element by what its outage costs. */
export function OutageStudy({ batch, lines, query, head, above }: OutageStudyProps) {
  const { value: network, problem } = useLoaded(() => loadModel(batch.network), []);
  const results = useMemo(() => lines.flatMap((line) => ('error' in line ? [] : line)), [lines]);
  const scene = useMemo(
    () =>
      network &&
      buildScene(network, {
        outages: outageMarks(network, results),
        out: batch.options.out,
        tolerances: results.at(0)?.tolerances,
      }),
    [network, results],
  );
  if (!scene) return <Placeholder problem={problem} />;
  const resultLink = ({ id }: { id: string }) => {
    const line = results.find(({ outage }) => outage === id);
    return line && <a href={linkTo('validations', line.id, { arc: id })}>Show the result without it</a>;
  };
  return (
    <Frame layout="workspace" trail={[...above, { title: 'Outages' }]}>
      <Workspace {...{ scene, query, head }} actionsFor={resultLink}>
        <Results batch={batch} lines={lines} query={query} />
      </Workspace>
    </Frame>
  );
}
