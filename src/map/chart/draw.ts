import { shorten, textWidth, type Drawing, type LabelMark } from '../marks.js';
import { CHANGE, INK, MUTED, NEUTRAL } from '../palette.js';
import type { Panel, Timeline } from './panels.js';

/** Pixels. */
const [LEFT, RIGHT, TITLE, GAP, AXIS, TICK_ROOM] = [50, 26, 22, 8, 20, 64];

export interface Chart extends Drawing {
  width: number;
  height: number;
  /** The place of an hour since the start. */
  xOf(hour: number): number;
}

/** The panels one above the other, on one axis of time. `switched` are the periods that begin with a change of state. */
export function drawChart(
  { marks }: Timeline,
  panels: readonly Panel[],
  switched: readonly number[],
  width: number,
  panelHeight: number,
): Chart {
  const xOf = (hour: number) => LEFT + ((width - LEFT - RIGHT) * hour) / marks.at(-1)!.hour;
  const pitch = TITLE + panelHeight + GAP;
  const chart: Chart = {
    lines: [],
    symbols: [],
    labels: [],
    width,
    height: panels.length * pitch + AXIS,
    xOf,
  };
  const label = (
    x: number,
    y: number,
    text: string,
    anchor: LabelMark['anchor'],
    colour = MUTED,
    bold = false,
  ) => chart.labels.push({ x, y, text, anchor, colour, bold });
  const rule = (x: number, y: number, toX: number, toY: number, colour: string, dashed = false) =>
    chart.lines.push({
      points: [
        { x, y },
        { x: toX, y: toY },
      ],
      colour,
      width: 0.7,
      dashed,
    });

  panels.forEach(({ title, series }, at) => {
    const top = at * pitch + TITLE;
    const values = series.flatMap(({ points }) => points.map(({ y }) => y));
    const [least, most] = [Math.min, Math.max].map((extreme) => values.reduce((a, b) => extreme(a, b)));
    const span = Math.max(most - least, 1e-4 * Math.abs(most), 1e-6);
    const yOf = (value: number) => top + panelHeight * (0.95 - (0.9 * (value - least)) / span);
    const decimals = Math.min(Math.max(Math.ceil(1.3 - Math.log10(span)), 0), 5);
    label(LEFT, top - 6, shorten(title, Math.floor((width - LEFT) / textWidth('x'))), 'start', INK, true);
    for (const value of most - least < span ? [least] : [least, most])
      label(LEFT - 5, yOf(value) + 4, value.toFixed(decimals), 'end');
    rule(LEFT, top, LEFT, top + panelHeight, NEUTRAL);
    rule(LEFT, top + panelHeight, width - RIGHT, top + panelHeight, NEUTRAL);
    for (const { hour } of [...new Set(switched)].map((period) => marks[period]))
      rule(xOf(hour), top, xOf(hour), top + panelHeight, CHANGE, true);
    series.forEach(({ label: name, colour, isLimit = false, points }, place) => {
      chart.lines.push({
        points: points.map(({ x, y }) => ({ x: xOf(x), y: yOf(y) })),
        colour,
        width: isLimit ? 1.2 : 1.8,
        dashed: isLimit,
      });
      if (name) label(width - RIGHT - 30 * (series.length - 1 - place), top - 6, name, 'end', colour, true);
    });
  });
  let free = -Infinity;
  for (const { hour, time } of marks) {
    if (xOf(hour) < free) continue;
    label(xOf(hour), chart.height - 8, time, 'middle');
    free = xOf(hour) + TICK_ROOM;
  }
  return chart;
}
