import type { Network } from '../../network/network.js';
import type { ErrorList } from '../error-list.js';
import { checkLowPressure } from '../low-pressures.js';
import { unknownId } from '../nearest.js';
import { quote } from '../text.js';
import type { WarningList } from '../warnings.js';
import { FlowLimits } from './flow-limits.js';
import { ARC_KINDS, readArc } from './net-arcs.js';
import { NODE_KINDS, readNode } from './net-nodes.js';
import { byId, type XmlElement } from './xml/element.js';
import { Values } from './xml/values.js';

/** Reads a .net file. */
export function readNet(
  root: XmlElement,
  warnings: WarningList,
  errors: ErrorList,
): Pick<Network, 'title' | 'nodes' | 'arcs'> {
  const candidates = root.children.flatMap((child) =>
    child.name === 'nodes' || child.name === 'connections' ? child.children : [child],
  );
  errors.each(candidates, refuseUnknownKind);
  errors.stopIfAny();
  const nodeElements = byId(
    candidates.filter(({ name }) => NODE_KINDS.includes(name)),
    errors,
  );
  const arcElements = byId(
    candidates.filter(({ name }) => ARC_KINDS.includes(name)),
    errors,
  );
  if (nodeElements.size === 0) throw root.error('missing-value', 'the network has no nodes');

  const sources = candidates.filter(({ name }) => name === 'source');
  const flowLimits = new FlowLimits(sources, warnings, errors);
  const nodes = errors.each(nodeElements, ([id, element]) =>
    readNode(id, new Values(element, errors), flowLimits, warnings),
  );
  if (sources.length === 0) {
    errors.add(
      root.error('missing-value', 'the network has no source, so the properties of its gas are unknown'),
    );
  }
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const endOf = (arc: XmlElement, end: 'from' | 'to'): string => {
    const id = arc.requiredAttribute(end);
    if (!nodeElements.has(id))
      errors.add(unknownId(arc, `${end}=${quote(id)} is not a node of the network`, id, nodeElements.keys()));
    return id;
  };
  const arcs = errors.each(arcElements, ([id, element]) => {
    const ends = { id, from: endOf(element, 'from'), to: endOf(element, 'to') };
    const values = new Values(element, errors);
    const arc = readArc(ends, values, flowLimits, warnings);
    for (const pressure of values.lowPressures) {
      for (const end of [arc.from, arc.to].flatMap((id) => nodesById.get(id) ?? []))
        checkLowPressure(pressure, end, warnings);
    }
    return arc;
  });
  const title = root.within('information').find(({ name }) => name === 'title');
  return { title: title?.text.trim() ?? '', nodes, arcs };
}

/** Extra elements are passed over, unless they look like a part of the network. */
function refuseUnknownKind(element: XmlElement): void {
  const { name, children } = element;
  if (NODE_KINDS.includes(name) || ARC_KINDS.includes(name)) return;
  if (element.attribute('from') !== undefined && element.attribute('to') !== undefined) {
    throw element.error('unknown-kind', `unknown kind of arc; known are ${ARC_KINDS.join(', ')}`);
  }
  if (children.some((child) => child.name === 'pressureMin' || child.name === 'pressureMax')) {
    throw element.error('unknown-kind', `unknown kind of node; known are ${NODE_KINDS.join(', ')}`);
  }
  const misplaced = children.find((child) => child.attribute('from') && child.attribute('to'));
  if (misplaced) throw misplaced.error('unknown-kind', `an arc belongs in <connections>, not in <${name}>`);
}
