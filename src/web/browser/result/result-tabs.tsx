import type { Scene } from '../../../map/scene.js';
import type { ValidationResult } from '../../../network/result.js';
import type { ValidationOptions } from '../../../questions/validate/options.js';
import type { Validation } from '../api/documents.js';
import { resubmit } from '../files/submit.js';
import { usePerform } from '../parts/activity.js';
import { Tabs, type Tab } from '../parts/tabs.js';
import { Warnings } from '../parts/warnings.js';
import { dateAndTime } from '../parts/words.js';
import { amendQuery } from '../route.js';
import { Alternatives } from './alternatives.js';
import { Compressors } from './compressors.js';
import { ConflictTable } from './conflict.js';
import { Diagnosis, Figures, TightestNodes } from './overview.js';
import { CapacityFigures, Planning, Restricted, Violations } from './planning.js';
import { Nodes, Switches } from './tables.js';
import type { OperationView } from './views.js';

const LONGER_TIME_FACTOR = 5;

interface ResultTabsProps {
  validation: Validation;
  result: ValidationResult;
  scene: Scene;
  /** What the map shows. */
  view: OperationView;
  tab?: string;
}

export function ResultTabs({ validation, result, scene, view, tab }: ResultTabsProps) {
  const { operation, gas, caption } = view;
  const conflict = result.diagnosis?.conflict;
  const perform = usePerform();
  const again = (changes: ValidationOptions) =>
    perform('Sending it again…', () => resubmit(validation, changes));
  const timeLimit = LONGER_TIME_FACTOR * validation.options.timeLimit;

  const overview = (
    <>
      <Restricted result={result} />
      {result.capacity && <CapacityFigures scene={scene} capacity={result.capacity} />}
      {result.operation && <Figures scene={scene} />}
      {(result.diagnosis ?? result.capacity?.binding) && <Diagnosis scene={scene} result={result} />}
      {result.status && <Violations scene={scene} result={result} />}
      {result.verdict === 'undecided' && !result.status && (
        <p>
          <button class="button" onClick={() => again({ timeLimit })}>
            Try again with a limit of {Number(timeLimit.toPrecision(6))} s
          </button>
        </p>
      )}
      <Alternatives
        scene={scene}
        result={result}
        options={validation.options}
        shown={view.name}
        onSeek={validation.kind === 'validate' || validation.kind === 'outages' ? again : undefined}
      />
      {conflict && <ConflictTable scene={scene} conflict={conflict} />}
      {operation && <TightestNodes scene={scene} />}
      <Warnings warnings={result.warnings} />
      {validation.expiresAt && (
        <small>This result and its link are kept until {dateAndTime(validation.expiresAt)}.</small>
      )}
    </>
  );
  const tabs: Tab[] = [{ name: 'overview', title: 'Overview', content: overview }];
  tabs.push({ name: 'planning', title: 'What if', content: <Planning {...{ validation, result, scene }} /> });
  const add = (title: string, content: Tab['content']) => {
    const note = caption && <p class="notice">{caption}</p>;
    tabs.push({ name: title.toLowerCase(), title, content: [note, content] });
  };
  if (operation) {
    add('Switches', <Switches scene={scene} decisions={operation.decisions} />);
    add('Compressors', <Compressors scene={scene} gas={gas} />);
    add('Nodes', <Nodes scene={scene} />);
  }
  return <Tabs label="Result" tabs={tabs} current={tab} onChange={(name) => amendQuery({ tab: name })} />;
}
