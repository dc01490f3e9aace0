import { KIND_NAMES } from '../report/format.js';
import type { Units } from '../report/units.js';
import type { OutageMark, SceneItem } from './scene.js';

/** One line on an element, for tooltips and screen readers. */
export function describeItem(item: SceneItem, units: Units): string {
  const facts: string[] = [];
  if (item.type === 'node') {
    const { operation, limits } = item;
    if (operation) facts.push(units.pressure.amount(operation.pressure));
    facts.push(`allowed ${units.pressure.range(limits)}`);
    if (operation?.supply) {
      facts.push(
        `${operation.supply > 0 ? 'feeds in' : 'takes'} ${units.flow.amount(Math.abs(operation.supply))}`,
      );
    }
  } else {
    const { flow = 0, state } = item.operation ?? {};
    const [from, to] = flow < 0 ? [item.to, item.from] : [item.from, item.to];
    if (item.isOut) facts.push('out of service');
    if (item.outage) facts.push(`without it ${describeOutage(item.outage, units)}`);
    if (state) facts.push(state);
    const amount = item.operation && state !== 'closed' ? `${units.flow.amount(Math.abs(flow))} ` : '';
    facts.push(`${amount}from ${from.id} to ${to.id}`);
  }
  return `${KIND_NAMES[item.element.kind]} ${item.id}: ${facts.join(', ')}`;
}

export const describeOutage = ({ verdict, lost }: OutageMark, { flow }: Units): string =>
  lost ? `${verdict}, with ${flow.amount(lost.flow)} lost` : verdict;
