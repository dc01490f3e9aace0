// The planner's questions about a nomination, and their answers.

import { useState } from 'preact/hooks';
import type { Scene, SceneArc } from '../../../map/scene.js';
import { unitName } from '../../../network/restrictions.js';
import type { Capacity, ValidationResult } from '../../../network/result.js';
import { restrictionParts } from '../../../report/planning.js';
import type { Validation } from '../api/documents.js';
import { pickFiles } from '../files/pick.js';
import { askAbout, commonOptions, resubmit, submitQuestion } from '../files/submit.js';
import { NamedLink } from '../map/named-link.js';
import { usePerform } from '../parts/activity.js';
import { Facts } from '../parts/facts.js';
import { Table } from '../parts/table.js';

interface Props {
  validation: Validation;
  result: ValidationResult;
  scene: Scene;
}

const SENDING = 'Sending the question…';

export function Planning({ validation, result, scene }: Props) {
  const perform = usePerform();
  const study = (curtail: boolean) => perform(SENDING, () => askAbout(validation, 'outages', { curtail }));
  const atSetPoints = ([setPoints]: File[]) =>
    perform(SENDING, () => askAbout(validation, 'simulate', {}, { setPoints }));
  const alike = (files: File[]) => {
    const like = new File([JSON.stringify(result)], 'result.json');
    perform(SENDING, () =>
      submitQuestion('simulate', validation.network, files, commonOptions(validation), { like }),
    );
  };
  return (
    <>
      <section class="stack tight">
        <h2>Outages</h2>
        <p class="row">
          <button class="button" onClick={() => study(false)}>
            Try each outage
          </button>
          <button class="button" onClick={() => study(true)}>
            Rank them by lost flow
          </button>
        </p>
      </section>
      {result.verdict === 'feasible' && <CapacityForm validation={validation} scene={scene} />}
      <section class="stack tight">
        <h2>Simulation</h2>
        <p class="row">
          <button class="button" onClick={() => pickFiles(atSetPoints)}>
            At set points from a file
          </button>
          {result.operation && (
            <button class="button" onClick={() => pickFiles(alike)}>
              These settings, other flows
            </button>
          )}
        </p>
      </section>
    </>
  );
}

function CapacityForm({ validation, scene }: Omit<Props, 'result'>) {
  const perform = usePerform();
  const idsOf = (kind: string) =>
    scene.nodes.filter(({ element }) => element.kind === kind).map(({ id }) => id);
  const [entries, exits] = [idsOf('source'), idsOf('sink')];
  const { from = entries[0], to = exits[0] } = validation.options;
  const [pair, setPair] = useState({ from, to });
  const field = (label: string, end: 'from' | 'to', ids: string[]) => (
    <label class="field">
      {label}
      <select
        value={pair[end]}
        onChange={({ currentTarget }) => setPair({ ...pair, [end]: currentTarget.value })}
      >
        {ids.map((id) => (
          <option value={id}>{id}</option>
        ))}
      </select>
    </label>
  );
  return (
    <section class="options stack tight">
      <h2>Free capacity</h2>
      <div class="pair">
        {field('From entry', 'from', entries)}
        {field('To exit', 'to', exits)}
      </div>
      <p>
        <button class="button" onClick={() => perform(SENDING, () => askAbout(validation, 'capacity', pair))}>
          Find the capacity
        </button>
      </p>
    </section>
  );
}

export function CapacityFigures({
  scene,
  capacity: { from, to, extra, bound },
}: {
  scene: Scene;
  capacity: Capacity;
}) {
  const { amount } = scene.units.flow;
  return (
    <Facts
      facts={[
        ['From', <NamedLink among={scene.nodes} id={from} />],
        ['To', <NamedLink among={scene.nodes} id={to} />],
        ['Verified extra', <strong>{amount(extra)}</strong>],
        ['Proved bound', bound === null ? 'none' : amount(bound)],
      ]}
    />
  );
}

export function Violations({
  scene,
  result: { violations = [], regulators = [] },
}: Omit<Props, 'validation'>) {
  const element = {
    title: 'Element',
    value: ({ id }: { id: string }) => id,
    cell: ({ id }: { id: string }) => <NamedLink among={[...scene.nodes, ...scene.arcs]} id={id} />,
  };
  return (
    <>
      {violations.length > 0 && (
        <Table
          label="Broken limits"
          rows={violations}
          columns={[element, { title: 'Broken limit', value: ({ message }) => message }]}
        />
      )}
      {regulators.length > 0 && (
        <Table
          label="Regulators"
          rows={regulators}
          columns={[element, { title: 'Case', value: (each) => each.case }]}
        />
      )}
    </>
  );
}

export function Restricted({ result }: Pick<Props, 'result'>) {
  const parts = restrictionParts(result.restrictions);
  return parts.length > 0 ? <p class="notice">With {parts.join(', ')}.</p> : null;
}

/** In an arc's details: asks again without it or one of its units, or with them back. */
export function OutageButtons({
  validation,
  arc: { id, element },
}: {
  validation: Validation;
  arc: SceneArc;
}) {
  const perform = usePerform();
  const { out = [], lock = [] } = commonOptions(validation);
  const machines =
    validation.result?.compressorModel === 'detailed' && 'machines' in element ? element.machines : undefined;
  const toggle = (name: string, label: string) => {
    const isOut = out.includes(name);
    const changes = {
      out: isOut ? out.filter((each) => each !== name) : [...out, name],
      lock: lock.filter((each) => each.slice(0, each.lastIndexOf('=')) !== name),
    };
    return (
      <button class="button" onClick={() => perform(SENDING, () => resubmit(validation, changes))}>
        {isOut ? `Put ${label} back` : `Take ${label} out`}
      </button>
    );
  };
  return (
    <p class="row">
      {toggle(id, 'it')}
      {machines?.units.map((unit) => toggle(unitName(id, unit.id), unit.id))}
    </p>
  );
}
