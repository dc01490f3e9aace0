import { formatNumber } from '../../../report/format.js';
import type { Units } from '../../../report/units.js';
import type { Scene, SceneArc } from '../../../map/scene.js';
import type { CompressorUnit } from '../../../network/machines.js';
import type { GasLaw, UnitOperation } from '../../../network/result.js';
import { MapLink } from '../map/selection.js';
import { Facts } from '../parts/facts.js';
import { count } from '../parts/words.js';
import { UnitChart } from './unit-chart.js';

export const activeStations = ({ arcs }: Scene): SceneArc[] =>
  arcs.filter(
    ({ element, operation }) => element.kind === 'compressorStation' && operation?.state === 'active',
  );

const kilowatts = (power: number) => `${count(Math.round(power))} kW`;

const lift = ({ pressure }: Units, inlet = 0, outlet = 0) =>
  `${pressure.figure(inlet)} → ${pressure.amount(outlet)}, ratio ${formatNumber(outlet / inlet, 2)}`;

interface Shown {
  scene: Scene;
  /** That of the operation on the map. */
  gas?: GasLaw;
}

export function Compressors({ scene, gas }: Shown) {
  const stations = activeStations(scene);
  if (stations.length === 0) return <p class="hint">No compressor station is active in this operation.</p>;
  return (
    <>
      {stations.map((station) => (
        <Station {...{ scene, gas, station }} />
      ))}
    </>
  );
}

function Station({ scene, gas, station }: Shown & { station: SceneArc }) {
  const { element, from, to } = station;
  const { flow = 0, configuration, units = [] } = station.operation ?? {};
  const machines = element.kind === 'compressorStation' ? element.machines?.units : undefined;
  return (
    <section class="stack tight">
      <h2>
        <MapLink items={[station]} /> {configuration && <small>configuration {configuration}</small>}
      </h2>
      <p class="hint">
        {scene.units.flow.amount(flow)}; {lift(scene.units, from.operation?.pressure, to.operation?.pressure)}
      </p>
      {units.length === 0 && (
        <p class="hint">Idealized: no machine is modelled, so there is no characteristic map.</p>
      )}
      {units.map((operation) => (
        <Unit {...{ scene, gas, operation }} unit={machines?.find(({ id }) => id === operation.id)} />
      ))}
    </section>
  );
}

const Unit = ({
  scene,
  gas,
  unit,
  operation,
}: Shown & { unit?: CompressorUnit; operation: UnitOperation }) => (
  <div class="card stack tight">
    <h3>
      {operation.id} <small>{unit?.kind}</small>
    </h3>
    {unit && <UnitChart {...{ unit, operation, gas }} />}
    <Facts
      facts={[
        ['Flow', scene.units.flow.amount(operation.flow)],
        ['Pressure', lift(scene.units, operation.inletPressure, operation.outletPressure)],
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
