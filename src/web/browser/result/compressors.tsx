import { formatFlow, formatNumber, formatPressure } from '../../../report/format.js';
import type { Scene, SceneArc } from '../../../map/scene.js';
import type { CompressorUnit } from '../../../network/machines.js';
import type { UnitOperation } from '../../../network/result.js';
import { MapLink } from '../map/selection.js';
import { Facts } from '../parts/facts.js';
import { count } from '../parts/words.js';
import { UnitChart } from './unit-chart.js';

export const activeStations = ({ arcs }: Scene): SceneArc[] =>
  arcs.filter(
    ({ element, operation }) => element.kind === 'compressorStation' && operation?.state === 'active',
  );

const kilowatts = (power: number) => `${count(Math.round(power))} kW`;

const lift = (inlet = 0, outlet = 0) =>
  `${formatNumber(inlet, 2)} → ${formatPressure(outlet)}, ratio ${formatNumber(outlet / inlet, 2)}`;

export function Compressors({ scene }: { scene: Scene }) {
  const stations = activeStations(scene);
  if (stations.length === 0) return <p class="hint">No compressor station is active in this operation.</p>;
  return (
    <>
      {stations.map((station) => (
        <Station station={station} />
      ))}
    </>
  );
}

function Station({ station }: { station: SceneArc }) {
  const { element, from, to } = station;
  const { flow = 0, configuration, units = [] } = station.operation ?? {};
  const machines = element.kind === 'compressorStation' ? element.machines?.units : undefined;
  return (
    <section class="stack tight">
      <h2>
        <MapLink items={[station]} /> {configuration && <small>configuration {configuration}</small>}
      </h2>
      <p class="hint">
        {formatFlow(flow)}; {lift(from.operation?.pressure, to.operation?.pressure)}
      </p>
      {units.length === 0 && (
        <p class="hint">Idealized: no machine is modelled, so there is no characteristic map.</p>
      )}
      {units.map((operation) => (
        <Unit operation={operation} unit={machines?.find(({ id }) => id === operation.id)} />
      ))}
    </section>
  );
}

const Unit = ({ unit, operation }: { unit?: CompressorUnit; operation: UnitOperation }) => (
  <div class="card stack tight">
    <h3>
      {operation.id} <small>{unit?.kind}</small>
    </h3>
    {unit && <UnitChart unit={unit} operation={operation} />}
    <Facts
      facts={[
        ['Flow', formatFlow(operation.flow)],
        ['Pressure', lift(operation.inletPressure, operation.outletPressure)],
        ['Speed', `${count(Math.round(operation.speed))} per minute`],
        [
          'Power',
          `${kilowatts(operation.power)} at ${formatNumber(100 * operation.efficiency, 0)} % efficiency`,
        ],
        ['Fuel', operation.fuel !== undefined && kilowatts(operation.fuel)],
      ]}
    />
  </div>
);
