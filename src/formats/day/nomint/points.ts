import type { Network, NetworkNode } from '../../../network/network.js';
import type { ErrorList } from '../../error-list.js';
import { didYouMean, unknownId } from '../../nearest.js';
import { nodeNamed } from '../../nomination-builder.js';
import { quote } from '../../text.js';
import { quotedList } from '../../warnings.js';
import type { Series } from './message.js';
import type { PointRow } from './point-rows.js';

export interface Connection {
  node: NetworkNode;
  calorificValue?: number;
}

/** A point has one node, a source and a sink as a storage has, or none as a trading point has. */
export type Points = ReadonlyMap<string, Connection[]>;

const NO_NODE = /^([-–]|none|virtual)$/i;

export function pointsFrom(rows: PointRow[], network: Network, errors: ErrorList): Points {
  const points = new Map<string, Connection[]>();
  errors.each(rows, ({ point, node: id, calorificValue, at }) => {
    const node = nodeNamed(network, id);
    if (!node && !NO_NODE.test(id))
      throw unknownId(
        at,
        `the network ${quote(network.title)} has no node ${quote(id)}`,
        id,
        network.nodes.map((known) => known.id),
      );
    if (node?.kind === 'innode')
      throw at.error('invalid-value', `${quote(id)} is an inner node, where no gas can enter or leave`);
    const earlier = points.get(point);
    if (earlier && !(node && earlier.length === 1 && earlier[0].node.kind !== node.kind))
      throw at.error(
        'duplicate-id',
        `duplicate id: the point ${quote(point)} may have two rows only for a source and a sink`,
      );
    points.set(point, node ? [...(earlier ?? []), { node, calorificValue }] : []);
  });
  return points;
}

export function connectionsOf(point: string, points: Points, network: Network): Connection[] | undefined {
  const node = nodeNamed(network, point);
  return points.get(point) ?? (node && node.kind !== 'innode' ? [{ node }] : undefined);
}

export function refuseUnmapped(series: Series[], points: Points, network: Network): void {
  const unmapped = series.filter(({ point }) => !connectionsOf(point, points, network));
  if (unmapped.length === 0) return;
  const [{ point, at }] = unmapped;
  const others = [...new Set(unmapped.map((each) => each.point))].slice(1);
  const also = others.length > 0 ? ` (nor for ${quotedList(others)})` : '';
  const hint =
    didYouMean(point, points.keys()) || '; add a row to a table with the columns "point" and "node"';
  throw at.error('unmapped-point', `no source or sink is known for the point ${quote(point)}${also}${hint}`);
}
