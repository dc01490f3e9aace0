import type { Units } from '../../report/units.js';
import { describeItem } from '../describe.js';
import { DASHES, type Drawing, type LabelMark, type LineMark, type SymbolMark } from '../marks.js';
import { BACKGROUND } from '../palette.js';
import type { SceneItem } from '../scene.js';
import { escapeXml, rounded, tag, textTag } from './markup.js';

export function drawingToSvg({ lines, symbols, labels }: Drawing, units: Units): string {
  const tooltip = (item?: SceneItem) => (item ? tag('title', {}, escapeXml(describeItem(item, units))) : '');
  return [
    tag('g', { fill: 'none' }, lines.map((line) => lineToSvg(line, tooltip(line.item))).join('\n')),
    tag('g', {}, symbols.map((symbol) => symbolToSvg(symbol, tooltip(symbol.item))).join('\n')),
    // Not every viewer knows paint-order, so the halo is a copy underneath.
    tag(
      'g',
      { stroke: BACKGROUND, 'stroke-width': 3, 'aria-hidden': 'true' },
      labels.map(labelToSvg).join(''),
    ),
    tag('g', {}, labels.map(labelToSvg).join('\n')),
  ].join('\n');
}

function lineToSvg({ points, colour, width, dashed, item }: LineMark, tooltip: string): string {
  const attributes = {
    'data-id': item?.id,
    d: `M${points.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join('L')}`,
    stroke: colour,
    'stroke-width': width,
    'stroke-dasharray': dashed ? DASHES.join(' ') : undefined,
  };
  return tag('path', attributes, tooltip);
}

export function symbolToSvg({ x, y, glyph, radius, angle, colour, item }: SymbolMark, tooltip = ''): string {
  const turn = angle === 0 ? undefined : `rotate(${rounded((angle * 180) / Math.PI)})`;
  const transform = `translate(${rounded(x)} ${rounded(y)}) scale(${rounded(radius)})`;
  const parts = glyph.map(({ path, fill = colour, stroke, strokeWidth, upright }) =>
    tag('path', {
      d: path,
      fill,
      stroke,
      'stroke-width': strokeWidth,
      transform: upright ? undefined : turn,
    }),
  );
  // A ring must not hide the tooltip of what it surrounds.
  const role = item ? { 'data-id': item.id } : { 'pointer-events': 'none' };
  return tag('g', { ...role, transform }, tooltip + parts.join(''));
}

const labelToSvg = ({ x, y, text, anchor, colour, bold }: LabelMark) =>
  textTag(x, y, text, { fill: colour, 'text-anchor': anchor, 'font-weight': bold ? 'bold' : undefined });
