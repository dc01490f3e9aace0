import { useMemo } from 'preact/hooks';
import { pressureLimits } from '../../../map/limits.js';
import { buildScene } from '../../../map/scene.js';
import { restricted } from '../../../network/restrictions.js';
import { bottlenecksOf } from '../../../report/planning.js';
import type { Validation } from '../api/documents.js';
import { loadModel } from '../api/networks.js';
import { loadNomination, watchValidation, type Watched } from '../api/work.js';
import { DayView } from '../day/day-view.js';
import { useLoaded } from '../hooks.js';
import { Workspace } from '../map/workspace.js';
import { Frame, Interruption, Placeholder } from '../parts/frame.js';
import type { Route } from '../route.js';
import { Heading, nameOf } from './heading.js';
import { OutageButtons } from './planning.js';
import { ResultTabs } from './result-tabs.js';
import { ValidationFrame } from './validation-frame.js';
import { viewNamed } from './views.js';

export function ValidationPage({ id, query }: Route) {
  const { value, problem } = useLoaded<Watched<Validation>>(
    (signal, report) => watchValidation(id, signal, report),
    [id],
  );
  if (!value || problem) return <Placeholder problem={problem} />;
  const { kind, result } = value.work;
  return kind === 'day' && result ? (
    <DayView validation={value.work} result={result} query={query} />
  ) : (
    <ValidationView {...value} query={query} />
  );
}

function ValidationView({
  work: validation,
  interrupted,
  query,
}: Watched<Validation> & Pick<Route, 'query'>) {
  const { id, result } = validation;
  // The result goes on the map together with its limits, so that none is shown that does not hold.
  const { value: inputs, problem } = useLoaded(async () => {
    const [network, nomination] = await Promise.all([
      loadModel(validation.network),
      result && loadNomination(id),
    ]);
    return { network, result, nomination };
  }, [result]);
  const show = query.get('show');
  const view = useMemo(() => inputs?.result && viewNamed(inputs.result, show), [inputs, show]);
  const scene = useMemo(() => {
    if (!inputs) return undefined;
    const { network, nomination } = inputs;
    const { restrictions, tolerances } = inputs.result ?? {};
    const { operation, changes, changedLimits } = view ?? {};
    const limits = nomination && pressureLimits(network, restricted(nomination, restrictions), changedLimits);
    return buildScene(network, {
      operation,
      bottlenecks: inputs.result && bottlenecksOf(inputs.result),
      out: restrictions?.out,
      changes,
      limits,
      tolerances,
    });
  }, [inputs, view]);

  if (problem) {
    return (
      <Frame layout="sheet" trail={[{ title: nameOf(validation) }]}>
        <Heading validation={validation} />
        <p class="notice" role="alert">
          The map cannot be drawn. {problem.message}
        </p>
      </Frame>
    );
  }
  if (!inputs || !scene) return <Placeholder />;

  return (
    <ValidationFrame validation={validation} network={inputs.network}>
      <Workspace
        {...{ scene, query }}
        caption={view?.caption}
        head={<Heading validation={validation} />}
        actionsFor={result && ((arc) => <OutageButtons validation={validation} arc={arc} />)}
      >
        {interrupted && <Interruption />}
        {inputs.result && view && (
          <ResultTabs
            {...{ validation, scene, view }}
            result={inputs.result}
            tab={query.get('tab') ?? undefined}
          />
        )}
      </Workspace>
    </ValidationFrame>
  );
}
