import type { ComponentChildren } from 'preact';
import { describeOutage } from '../../../map/describe.js';
import type { Scene, SceneArc, SceneItem, SceneNode } from '../../../map/scene.js';
import type { Arc } from '../../../network/network.js';
import { formatNumber, KIND_NAMES } from '../../../report/format.js';
import { isLowPressure, type Units } from '../../../report/units.js';
import { Facts, type Fact } from '../parts/facts.js';
import { Icon } from '../parts/icon.js';
import { ItemIcon } from './glyph.js';
import { MapLink } from './selection.js';

interface DetailsProps {
  scene: Scene;
  item: SceneItem;
  onClose: () => void;
  children?: ComponentChildren;
}

export function Details({ scene, item, onClose, children }: DetailsProps) {
  return (
    <section class="details" aria-label="Details" tabIndex={-1}>
      <header>
        <ItemIcon item={item} />
        <h2>
          {item.id} <small>{KIND_NAMES[item.element.kind]}</small>
        </h2>
        <button class="icon-button" aria-label="Close details" onClick={onClose}>
          <Icon name="close" />
        </button>
      </header>
      {scene.bottlenecks
        .filter(({ items }) => items.includes(item))
        .map(({ number, message }) => (
          <p class="notice infeasible">
            <strong>Bottleneck {number}:</strong> {message}
          </p>
        ))}
      {item.type === 'node' && item.changes && (
        <p class="notice">
          <strong>Changed:</strong> {item.changes.join('; ')}
        </p>
      )}
      <Facts
        facts={
          item.type === 'node'
            ? nodeFacts(item, scene.units)
            : [...arcFacts(item, scene.units), ...buildFacts(item.element, scene)]
        }
      />
      {item.type === 'node' && <Connections scene={scene} node={item} />}
      {children}
    </section>
  );
}

function nodeFacts({ element, operation, limits, margin }: SceneNode, units: Units): Fact[] {
  const supply = operation?.supply ?? 0;
  const feeds = supply === 0 ? element.kind === 'source' : supply > 0;
  const boundary = element.kind !== 'innode';
  return [
    ['Pressure', operation && <strong>{units.pressure.amount(operation.pressure)}</strong>],
    ['Allowed', units.pressure.range(limits)],
    ['Distance to limit', margin !== undefined && units.pressure.amount(margin)],
    [feeds ? 'Feeds in' : 'Takes', boundary && operation && units.flow.amount(Math.abs(supply))],
    ['Height', `${formatNumber(element.height, 0)} m`],
  ];
}

function arcFacts({ element, operation, from, to, isOut, outage }: SceneArc, units: Units): Fact[] {
  const end = (node: SceneNode) => (
    <>
      <MapLink items={[node]} /> {node.operation && units.pressure.amount(node.operation.pressure)}
    </>
  );
  const flow = operation?.flow ?? 0;
  const backward = units.flow.figure(flow).startsWith('-');
  return [
    ['Without it', outage && <strong>{describeOutage(outage, units)}</strong>],
    ['In service', isOut && <strong>no</strong>],
    ['State', operation?.state && <strong>{operation.state}</strong>],
    ['Configuration', operation?.configuration],
    ['Flow', operation && `${units.flow.amount(Math.abs(flow))}${backward ? ', backward' : ''}`],
    ['From', end(from)],
    ['To', end(to)],
    ['Allowed flow', units.flow.range(element.flow)],
  ];
}

function buildFacts(arc: Arc, { units, tolerances }: Scene): Fact[] {
  const limit = (bar: number | undefined) =>
    bar !== undefined && bar > 0 && bar < Infinity && units.pressure.amount(bar);
  switch (arc.kind) {
    case 'shortPipe':
      return [];
    case 'pipe':
      return [
        [
          'Length',
          isLowPressure(tolerances)
            ? `${formatNumber(arc.length)} m`
            : `${formatNumber(arc.length / 1000, 2)} km`,
        ],
        ['Diameter', `${formatNumber(arc.diameter * 1000, 0)} mm`],
        ...(arc.lossCoefficient
          ? [['Loss coefficient', formatNumber(arc.lossCoefficient, 2)] as [string, string]]
          : []),
      ];
    case 'resistor':
      return [
        arc.loss.kind === 'fixed'
          ? ['Pressure loss', units.pressure.amount(arc.loss.pressureLoss)]
          : ['Drag factor', formatNumber(arc.loss.dragFactor, 2)],
      ];
    case 'valve':
      return [['Holds at most', limit(arc.pressureDifferentialMax)]];
    default:
      return [
        ['Inlet at least', limit(arc.pressureInMin)],
        ['Outlet at most', limit(arc.pressureOutMax)],
        ['Reduces by', arc.kind === 'controlValve' && units.pressure.range(arc.pressureDifferential)],
      ];
  }
}

/** The arcs at a node: with the ends of an arc, they let the keyboard walk through the network. */
function Connections({ scene, node }: { scene: Scene; node: SceneNode }) {
  const passage = ({ operation, to }: SceneArc) => {
    if (!operation || operation.state === 'closed') return operation?.state;
    const amount = scene.units.flow.figure(Math.abs(operation.flow));
    if (Number(amount) === 0) return 'no flow';
    return `${amount} ${operation.flow > 0 === (to === node) ? 'in' : 'out'}`;
  };
  return (
    <ul class="connections" aria-label="Arcs at this node">
      {scene.arcs
        .filter(({ from, to }) => from === node || to === node)
        .map((arc) => (
          <li>
            <ItemIcon item={arc} /> <MapLink items={[arc]} /> <span>{passage(arc)}</span>
          </li>
        ))}
    </ul>
  );
}
