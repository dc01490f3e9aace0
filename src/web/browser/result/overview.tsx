import type { Scene, SceneNode } from '../../../map/scene.js';
import type { Proof, ProofArgument, ValidationResult } from '../../../network/result.js';
import { formatNumber } from '../../../report/format.js';
import type { Notation } from '../../../report/units.js';
import { MapLink } from '../map/selection.js';
import { count } from '../parts/words.js';
import { activeStations } from './compressors.js';

const ARGUMENTS: Record<ProofArgument, string> = {
  bounds: 'limits that contradict each other',
  balance: 'the balance of flows',
  propagation: 'following flows and pressures through the network',
  relaxation: 'a relaxation of the physical laws',
  branching: 'ruling out every case',
};

const provedBy = ({ argument, cases }: Proof) =>
  `Proved by ${ARGUMENTS[argument]}${cases > 1 ? ` (${count(cases, 'case')})` : ''}.`;

export function Diagnosis({ scene, result }: { scene: Scene; result: ValidationResult }) {
  const proof = (result.diagnosis ?? result.capacity?.binding)?.proof;
  return (
    <section class="stack tight">
      <h2>{result.capacity ? 'What binds' : 'Diagnosis'}</h2>
      <ol class="bottlenecks stack tight">
        {scene.bottlenecks.map(({ id, message, items }) => (
          <li>
            <p>
              <MapLink items={items} text={id} /> {message}
            </p>
          </li>
        ))}
      </ol>
      <p class="hint">
        {proof
          ? provedBy(proof)
          : result.verdict === 'undecided' &&
            !result.status &&
            'This is no proof: it is what the best attempt still violated. A longer time limit may decide it.'}
      </p>
    </section>
  );
}

const TIGHTEST_NODES = 5;

function nearestLimit({ operation, limits, margin = 0 }: SceneNode, { figure, amount }: Notation): string {
  const pressure = operation?.pressure ?? 0;
  const low = pressure - limits.lower <= limits.upper - pressure;
  const limit = `its ${low ? 'minimum' : 'maximum'} of ${amount(low ? limits.lower : limits.upper)}`;
  return Number(figure(margin)) === 0
    ? `at ${limit}`
    : `${amount(margin)} ${low ? 'above' : 'below'} ${limit}`;
}

/** The operation on the map, in a few figures. */
export function Figures({ scene }: { scene: Scene }) {
  const transported = scene.nodes.reduce(
    (sum, { operation }) => sum + Math.max(operation?.supply ?? 0, 0),
    0,
  );
  const stations = activeStations(scene);
  const units = stations.flatMap(({ operation }) => operation?.units ?? []);
  const power = units.reduce((sum, unit) => sum + unit.power, 0);
  const { lower = 0, upper = 0 } = scene.extremes?.pressure ?? {};
  const { pressure, flow } = scene.units;
  const figures = [
    ['Transported', flow.figure(transported), flow.unit],
    ['Pressures', `${pressure.figure(lower, 0)}–${pressure.figure(upper, 0)}`, pressure.unit],
    units.length > 0
      ? ['Compression', formatNumber(power / 1000, 1), `MW at ${count(stations.length, 'station')}`]
      : ['Compression', count(stations.length), stations.length === 1 ? 'active station' : 'active stations'],
  ];
  return (
    <dl class="figures">
      {figures.map(([name, value, unit]) => (
        <div>
          <dt>{name}</dt>
          <dd>
            {value} <small>{unit}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function TightestNodes({ scene }: { scene: Scene }) {
  const nodes = scene.nodes.toSorted((a, b) => (a.margin ?? 0) - (b.margin ?? 0)).slice(0, TIGHTEST_NODES);
  return (
    <section class="stack tight">
      <h2>Closest to a limit</h2>
      <ul class="tightest">
        {nodes.map((node) => (
          <li>
            <MapLink items={[node]} /> <span>{nearestLimit(node, scene.units.pressure)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
