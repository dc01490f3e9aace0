import type { Scene } from '../../../map/scene.js';
import type { GasLaw, Operation, ValidationResult } from '../../../network/result.js';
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
import { Diagnosis, Figures, TightestNodes } from './overview.js';
import { Nodes, Switches } from './tables.js';

const LONGER_TIME_FACTOR = 5;

interface ResultTabsProps {
  validation: Validation;
  result: ValidationResult;
  scene: Scene;
  /** The one on the map. */
  operation?: Operation;
  gas?: GasLaw;
  /** Says which operation that is, unless it is the nomination's own. */
  caption?: string;
  tab?: string;
}

export function ResultTabs({ validation, result, scene, operation, gas, caption, tab }: ResultTabsProps) {
  const perform = usePerform();
  const again = (changes: ValidationOptions) =>
    perform('Sending it again…', () => resubmit(validation, changes));
  const feasible = result.verdict === 'feasible';
  const search = feasible ? 'headroom' : 'curtail';
  const timeLimit = LONGER_TIME_FACTOR * validation.options.timeLimit;

  const overview = (
    <>
      {feasible ? <Figures scene={scene} /> : <Diagnosis scene={scene} result={result} />}
      {result.verdict === 'undecided' && (
        <p>
          <button class="button" onClick={() => again({ timeLimit })}>
            Try again with a limit of {Number(timeLimit.toPrecision(6))} s
          </button>
        </p>
      )}
      <Alternatives
        scene={scene}
        result={result}
        sought={validation.options[search] ?? false}
        shown={caption !== undefined}
        onSeek={() => again({ [search]: true })}
      />
      {operation && <TightestNodes scene={scene} />}
      <Warnings warnings={result.warnings} />
      {validation.expiresAt && (
        <small>This result and its link are kept until {dateAndTime(validation.expiresAt)}.</small>
      )}
    </>
  );
  const tabs: Tab[] = [{ name: 'overview', title: 'Overview', content: overview }];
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
