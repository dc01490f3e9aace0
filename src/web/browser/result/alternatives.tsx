// What would work: a cut of a nomination that is not feasible, or the headroom of one that is.

import { formatFactor, formatNumber } from '../../../report/format.js';
import type { Scene } from '../../../map/scene.js';
import type { Curtailment, Headroom, ValidationResult } from '../../../network/result.js';
import { ItemIcon } from '../map/glyph.js';
import { MapLink } from '../map/selection.js';
import { numberColumn, Table, type TableColumn } from '../parts/table.js';
import { ToggleGroup } from '../parts/toggle-group.js';
import { amendQuery } from '../route.js';

interface AlternativesProps {
  scene: Scene;
  result: ValidationResult;
  /** Whether the validation already looked for one. */
  sought: boolean;
  /** Whether the map shows its operation. */
  shown: boolean;
  onSeek: () => void;
}

export function Alternatives({ scene, result, sought, shown, onSeek }: AlternativesProps) {
  const { curtailment, headroom } = result;
  const words =
    result.verdict === 'feasible'
      ? { title: 'Headroom', question: 'How much more could the network carry?', other: 'At the headroom' }
      : { title: 'Curtailment', question: 'Which small cut would make it feasible?', other: 'Curtailed' };
  return (
    <section class="stack tight">
      <h2>{words.title}</h2>
      {headroom && <HeadroomText headroom={headroom} />}
      {curtailment && (
        <p>
          Feasible with <strong>{scene.units.flow.amount(curtailment.total)}</strong> less.
        </p>
      )}
      {(headroom ?? curtailment) ? (
        <ToggleGroup
          label="Operation on the map"
          options={[
            ['nominated', 'As nominated'],
            ['alternative', words.other],
          ]}
          value={shown ? 'alternative' : 'nominated'}
          onChange={(value) => amendQuery({ show: value === 'alternative' ? value : undefined })}
        />
      ) : sought ? (
        <p class="hint">None was found.</p>
      ) : (
        <p class="row spread">
          <span class="hint">{words.question}</span>
          <button class="button" onClick={onSeek}>
            Find {words.title.toLowerCase()}
          </button>
        </p>
      )}
      {curtailment && <Cuts scene={scene} curtailment={curtailment} />}
    </section>
  );
}

function HeadroomText({ headroom }: { headroom: Headroom }) {
  const factor = formatFactor(headroom.factor);
  if (Number(factor) === 1) return <p>No larger flows were found to be feasible.</p>;
  return (
    <p>
      All flows can grow by <strong>{formatNumber(100 * (Number(factor) - 1))} %</strong>, to {factor} times
      the nomination.
    </p>
  );
}

type Cut = Curtailment['nodes'][number];

function Cuts({ scene, curtailment }: { scene: Scene; curtailment: Curtailment }) {
  const name = ({ id }: Cut) => {
    const items = scene.nodes.filter((node) => node.id === id);
    return (
      <span class="named">
        {items.length > 0 && <ItemIcon item={items[0]} />} <MapLink items={items} text={id} />
      </span>
    );
  };
  const { unit, figure } = scene.units.flow;
  const flow = (title: string, value: (cut: Cut) => number) =>
    numberColumn(title, unit, (cut: Cut) => Math.abs(value(cut)), figure);
  const columns: TableColumn<Cut>[] = [
    { title: 'Node', value: ({ id }) => id, cell: name },
    flow('Nominated', ({ nominated }) => nominated),
    flow('Curtailed to', ({ curtailed }) => curtailed),
    flow('Cut', ({ nominated, curtailed }) => nominated - curtailed),
  ];
  return <Table label="Curtailed nodes" columns={columns} rows={curtailment.nodes} order="-Cut" />;
}
