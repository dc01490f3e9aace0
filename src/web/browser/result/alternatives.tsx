// What can be asked after the verdict: each with its answer, or with a button that looks for one.

import type { ComponentChildren } from 'preact';
import type { Scene } from '../../../map/scene.js';
import type { ValidationResult } from '../../../network/result.js';
import type { FOLLOW_UP_OPTIONS, ValidationOptions } from '../../../questions/validate/options.js';
import { ToggleGroup } from '../parts/toggle-group.js';
import { amendQuery } from '../route.js';
import { ChangedLimits, Cuts, HeadroomText, LeastFuel } from './answers.js';
import { viewsOf, type OperationView } from './views.js';

interface FollowUp {
  option: keyof typeof FOLLOW_UP_OPTIONS;
  value: true | 'fuel';
  title: string;
  question: string;
  answer: ComponentChildren;
}

function followUpsOf(scene: Scene, result: ValidationResult): FollowUp[] {
  const { verdict, optimum, headroom, curtailment, relaxation, certificate } = result;
  if (verdict === 'feasible') {
    return [
      {
        option: 'minimize',
        value: 'fuel',
        title: 'Least fuel',
        question: 'Which operation burns least?',
        answer: optimum && <LeastFuel optimum={optimum} />,
      },
      {
        option: 'headroom',
        value: true,
        title: 'Headroom',
        question: 'How much more could the network carry?',
        answer: headroom && <HeadroomText headroom={headroom} />,
      },
    ];
  }
  const proof: FollowUp = {
    option: 'certify',
    value: true,
    title: 'Certificate',
    question: 'Can an auditor check the proof?',
    answer: certificate && (
      <p>
        The result's JSON holds a certificate, which <code>gasnova verify</code> checks.
      </p>
    ),
  };
  return [
    {
      option: 'curtail',
      value: true,
      title: 'Curtailment',
      question: 'Which small cut would make it feasible?',
      answer: curtailment && <Cuts scene={scene} curtailment={curtailment} />,
    },
    {
      option: 'relax',
      value: true,
      title: 'Relaxed limits',
      question: 'Which pressure limits would have to give?',
      answer: relaxation && <ChangedLimits scene={scene} relaxation={relaxation} />,
    },
    ...(verdict === 'infeasible' ? [proof] : []),
  ];
}

interface AlternativesProps {
  scene: Scene;
  result: ValidationResult;
  /** What the validation already looked for. */
  options: ValidationOptions;
  shown: OperationView['name'];
  /** Absent where the question has no follow-ups. */
  onSeek?: (changes: ValidationOptions) => void;
}

export function Alternatives({ scene, result, options, shown, onSeek }: AlternativesProps) {
  const views = viewsOf(result);
  return (
    <>
      {views.length > 1 && (
        <section class="stack tight">
          <h2>On the map</h2>
          <ToggleGroup
            label="Operation on the map"
            options={views.map(({ name, title }) => [name, title] as const)}
            value={shown}
            onChange={(name) => amendQuery({ show: name === 'nominated' ? undefined : name })}
          />
        </section>
      )}
      {onSeek &&
        followUpsOf(scene, result).map(({ option, value, title, question, answer }) => (
          <section class="stack tight" key={option}>
            <h2>{title}</h2>
            {answer ??
              (options[option] ? (
                <p class="hint">None was found.</p>
              ) : (
                <p class="row spread">
                  <span class="hint">{question}</span>
                  <button class="button" onClick={() => onSeek({ [option]: value })}>
                    Find {title.toLowerCase()}
                  </button>
                </p>
              ))}
          </section>
        ))}
    </>
  );
}
