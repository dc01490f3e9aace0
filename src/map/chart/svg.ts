import type { Day } from '../../network/day.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import { unitsFor } from '../../report/units.js';
import { sheetToSvg } from '../svg/document.js';
import { drawingToSvg } from '../svg/drawing.js';
import { drawChart } from './draw.js';
import { Timeline } from './panels.js';

const [WIDTH, PANEL_HEIGHT] = [900, 110];

/** The chart of a day's result, with the plan of switchings or the diagnosis below it. */
export function renderDaySvg(network: Network, result: ValidationResult, day: Day): string {
  const { switchings = [], diagnosis } = result;
  const timeline = new Timeline(network, day, result);
  const chart = drawChart(
    timeline,
    timeline.panels(),
    switchings.map(({ period }) => period),
    WIDTH,
    PANEL_HEIGHT,
  );
  const notes = [
    ...switchings.map(({ time, id, from, to }) => `${time}: ${id} from ${from} to ${to}`),
    ...(diagnosis?.bottlenecks ?? []).map(({ id, message }) => `${id}: ${message}`),
  ];
  return sheetToSvg(network.title, result, {
    width: WIDTH,
    height: chart.height,
    markup: drawingToSvg(chart, unitsFor()),
    notes,
  });
}
