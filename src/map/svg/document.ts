import type { ValidationResult, Verdict } from '../../network/result.js';
import { nominationName } from '../../report/format.js';
import { headlineOf } from '../../report/planning.js';
import { drawScene } from '../draw.js';
import { clamp } from '../geometry.js';
import { legendOf } from '../legend.js';
import { FONT_FAMILY, LABEL_SIZE, shorten, textWidth } from '../marks.js';
import { ALERT, BACKGROUND, INK, MUTED, PAPER } from '../palette.js';
import type { Scene } from '../scene.js';
import { fitView, type View } from '../view.js';
import { drawingToSvg } from './drawing.js';
import { LEGEND_WIDTH, legendToSvg } from './legend.js';
import { escapeXml, tag, textTag } from './markup.js';

const MARGIN = 24;
const LINE_HEIGHT = 19;
const TEXT_SIZE = 13;
const VERDICT_COLOURS: Record<Verdict, string> = {
  feasible: '#146c43',
  infeasible: ALERT,
  undecided: '#8a5a00',
};

/** The verdict above, the map with its legend in the middle, and the bottlenecks below. */
export function sceneToSvg(scene: Scene, networkTitle: string, result: ValidationResult): string {
  const view = viewFor(scene);
  const legend = legendToSvg(legendOf(scene, 'pressure', view.scale));
  const markup = [
    tag('rect', { width: view.width, height: view.height, fill: BACKGROUND }),
    drawingToSvg(drawScene(scene, view, { colouring: 'pressure' }), scene.units),
    tag(
      'g',
      { transform: `translate(${view.width + MARGIN} ${MARGIN})`, 'font-size': 12, 'aria-label': 'Legend' },
      legend,
    ),
  ].join('\n');
  const notes = scene.bottlenecks.map(({ number, id, message }) => `${number}. ${id}: ${message}`);
  return sheetToSvg(networkTitle, result, {
    width: view.width + LEGEND_WIDTH + 2 * MARGIN,
    height: view.height,
    markup,
    notes,
  });
}

/** A picture under the verdict, with notes below it. */
export function sheetToSvg(
  networkTitle: string,
  result: ValidationResult,
  picture: { width: number; height: number; markup: string; notes: string[] },
): string {
  const { width } = picture;
  const columns = Math.floor((width - 2 * MARGIN) / textWidth('x', TEXT_SIZE));
  const summary = wrap(result.summary, columns);
  const notes = picture.notes.flatMap((note) => wrap(note, columns));
  const mapTop = 52 + summary.length * LINE_HEIGHT;
  const mapBottom = mapTop + picture.height;
  const height = mapBottom + (notes.length > 0 ? notes.length * LINE_HEIGHT + MARGIN : 0);

  const subject = `${nominationName(result)} on ${networkTitle}`;
  const heading =
    escapeXml(`${shorten(subject, Math.floor(columns * 0.55))}: `) +
    tag('tspan', { fill: VERDICT_COLOURS[result.verdict] }, headlineOf(result));
  const paragraph = (lines: string[], top: number, fill: string) =>
    lines.map((line, index) =>
      textTag(MARGIN, top + index * LINE_HEIGHT, line, { fill, 'font-size': TEXT_SIZE }),
    );
  const children = [
    tag('title', {}, escapeXml(`${subject}: ${headlineOf(result)}`)),
    tag('desc', {}, escapeXml(result.summary)),
    tag('rect', { width, height, fill: PAPER }),
    tag('text', { x: MARGIN, y: 34, 'font-size': 19, 'font-weight': 'bold' }, heading),
    ...paragraph(summary, 56, MUTED),
    tag('g', { transform: `translate(0 ${mapTop})` }, picture.markup),
    ...paragraph(notes, mapBottom + MARGIN, INK),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    fill: INK,
    'font-family': FONT_FAMILY,
    'font-size': LABEL_SIZE,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return `${tag('svg', attributes, `\n${children.join('\n')}\n`)}\n`;
}

/** A larger network gets a larger sheet, in its own proportions, and never lower than the legend. */
function viewFor({ box, nodes }: Scene): View {
  const side = clamp(60 * Math.sqrt(nodes.length), 900, 2400);
  const ratio = (box.bottom - box.top + 1) / (box.right - box.left + 1);
  const width = Math.round(clamp(side / ratio, 760, side));
  return fitView(box, width, Math.round(clamp(side * ratio, 500, side)), 60);
}

function wrap(text: string, columns: number): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S{${columns}}`, 'gu'));
  return lines ?? [];
}
