// What was found after the verdict.

import type { Scene } from '../../../map/scene.js';
import type { Curtailment, Headroom, Optimum, Relaxation } from '../../../network/result.js';
import { formatFactor, formatNumber } from '../../../report/format.js';
import {
  formatFuel,
  LIMIT_NAMES,
  limitFigure,
  savingText,
  type ChangedLimit,
} from '../../../report/remedies.js';
import { NamedLink } from '../map/named-link.js';
import { numberColumn, Table, type TableColumn } from '../parts/table.js';
import { count } from '../parts/words.js';

export function LeastFuel({ optimum }: { optimum: Optimum }) {
  return (
    <p>
      The best operation found needs <strong>{formatFuel(optimum.value)} kW</strong>, {savingText(optimum)}.
    </p>
  );
}

export function HeadroomText({ headroom }: { headroom: Headroom }) {
  const factor = formatFactor(headroom.factor);
  if (Number(factor) === 1) return <p>No larger flows were found to be feasible.</p>;
  return (
    <p>
      All flows can grow by <strong>{formatNumber(100 * (Number(factor) - 1))} %</strong>, to {factor} times
      the nomination.
    </p>
  );
}

const nodeColumn = (scene: Scene): TableColumn<{ id: string }> => ({
  title: 'Node',
  value: ({ id }) => id,
  cell: ({ id }) => <NamedLink among={scene.nodes} id={id} />,
});

type Cut = Curtailment['nodes'][number];

export function Cuts({ scene, curtailment }: { scene: Scene; curtailment: Curtailment }) {
  const { unit, figure, amount } = scene.units.flow;
  const flow = (title: string, value: (cut: Cut) => number) =>
    numberColumn(title, unit, (cut: Cut) => Math.abs(value(cut)), figure);
  const columns: TableColumn<Cut>[] = [
    nodeColumn(scene),
    flow('Nominated', ({ nominated }) => nominated),
    flow('Curtailed to', ({ curtailed }) => curtailed),
    flow('Cut', ({ nominated, curtailed }) => nominated - curtailed),
  ];
  return (
    <>
      <p>
        Feasible with <strong>{amount(curtailment.total)}</strong> less.
      </p>
      <Table label="Curtailed nodes" columns={columns} rows={curtailment.nodes} order="-Cut" />
    </>
  );
}

export function ChangedLimits({ scene, relaxation: { limits } }: { scene: Scene; relaxation: Relaxation }) {
  const pressure = (title: string, value: (limit: ChangedLimit) => number) =>
    numberColumn(title, scene.units.pressure.unit, value, (bar) => limitFigure(bar, scene.tolerances));
  const columns: TableColumn<ChangedLimit>[] = [
    nodeColumn(scene),
    { title: 'Limit', value: ({ limit }) => LIMIT_NAMES[limit] },
    pressure('Given', ({ given }) => given),
    pressure('Needed', ({ needed }) => needed),
  ];
  return (
    <>
      <p>
        Feasible with <strong>{count(limits.length, 'pressure limit')}</strong> changed.
      </p>
      {limits.length > 0 && <Table label="Changed limits" columns={columns} rows={limits} />}
    </>
  );
}
