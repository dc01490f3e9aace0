import type { Units } from '../report/units.js';
import type { Rectangle, Point } from './geometry.js';
import { type Drawing, LABEL_SIZE, type LabelMark, shorten, textWidth } from './marks.js';
import { ALERT, INK, MUTED, SELECTION } from './palette.js';
import type { Colouring } from './scales.js';
import type { Scene, SceneItem } from './scene.js';
import { CELL, Space } from './space.js';
import { inSight, project, type View } from './view.js';

const LONGEST_ID = 28;
/** Pixels to a typical arc, from which each kind is named. */
const NAMED_FROM_SCALE: Partial<Record<SceneItem['element']['kind'], number>> = {
  compressorStation: 0,
  source: 5,
  controlValve: 28,
  sink: 28,
  valve: 55,
  innode: 70,
  resistor: 70,
};
/** Pixels. Labels may cover smaller symbols, and thinner lines until the view has room to spare. */
const PROMINENT = 2.5;
const ROOMY_SCALE = 28;

/** Names as many elements as have room, the largest symbols first. A bottleneck always gets its number. */
export function placeLabels(
  scene: Scene,
  view: View,
  { lines, symbols }: Pick<Drawing, 'lines' | 'symbols'>,
  { colouring, selected }: { colouring: Colouring; selected?: SceneItem },
): LabelMark[] {
  const space = new Space(view);
  for (const symbol of symbols) if (symbol.radius > PROMINENT) space.takeAround(symbol, 0.8 * symbol.radius);
  for (const { points, width } of lines) {
    if (width < PROMINENT && view.scale < ROOMY_SCALE) continue;
    points.slice(1).forEach((point, index) => space.takeLine(points[index], point));
  }

  const labels: LabelMark[] = [];
  const named = new Set<SceneItem>();
  /** Takes the first text that has room. The last of an urgent label goes in even without. */
  const name = (item: SceneItem, texts: string[], gap: number, colour: string, urgent: boolean) => {
    const point = project(view, item);
    if (named.has(item) || !inSight(view, point)) return;
    for (const text of texts) {
      const width = textWidth(text) * (urgent ? 1.08 : 1);
      // Thick pipes meet at a compressor station, so its name may stand farther off.
      const gaps = item.element.kind === 'compressorStation' ? [gap, gap + LABEL_SIZE] : [gap];
      const slots = gaps.flatMap((each) => slotsBeside(point, each, width));
      const forced = urgent && text === texts.at(-1) ? slots[0] : undefined;
      const slot = slots.find(({ box }) => space.isFree(box)) ?? forced;
      if (!slot) continue;
      space.take(slot.box);
      named.add(item);
      labels.push({ x: slot.x, y: slot.box.bottom - 2, anchor: slot.anchor, text, colour, bold: urgent });
      return;
    }
  };

  for (const { id, number, items } of scene.bottlenecks) {
    if (items.length > 0)
      name(items[0], [`${number}. ${shorten(id, LONGEST_ID)}`, `${number}`], 19, ALERT, true);
  }
  if (selected) name(selected, captions(selected, colouring, scene.units), 22, SELECTION, true);
  for (const { item, radius } of symbols.toReversed()) {
    if (!item || view.scale < (NAMED_FROM_SCALE[item.element.kind] ?? Infinity)) continue;
    name(
      item,
      captions(item, colouring, scene.units),
      radius + CELL,
      item.type === 'arc' ? INK : MUTED,
      false,
    );
  }
  return labels;
}

/** The longest first. */
function captions(item: SceneItem, colouring: Colouring, { pressure }: Units): string[] {
  const id = shorten(item.id, LONGEST_ID);
  if (item.type === 'arc' || !item.operation) return [id];
  const value =
    colouring === 'pressure'
      ? `${pressure.figure(item.operation.pressure, 1)} ${pressure.unit}`
      : `${pressure.figure(item.margin ?? 0, 1)} ${pressure.unit} to limit`;
  return [`${id} · ${value}`, id];
}

interface Slot {
  x: number;
  anchor: LabelMark['anchor'];
  box: Rectangle;
}

/** To the right and the left, then above and below. */
function slotsBeside({ x, y }: Point, gap: number, width: number): Slot[] {
  const slot = (anchor: Slot['anchor'], at: number, top: number): Slot => {
    const left = at - { start: 0, middle: width / 2, end: width }[anchor];
    return { x: at, anchor, box: { left, top, right: left + width, bottom: top + LABEL_SIZE } };
  };
  return [
    slot('start', x + gap, y - LABEL_SIZE / 2),
    slot('end', x - gap, y - LABEL_SIZE / 2),
    ...[y - gap - LABEL_SIZE, y + gap].flatMap((top) => [
      slot('middle', x, top),
      slot('start', x + gap / 2, top),
      slot('end', x - gap / 2, top),
    ]),
  ];
}
