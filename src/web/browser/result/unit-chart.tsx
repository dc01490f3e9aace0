import { formatNumber } from '../../../report/format.js';
import { boxAround, centroid, type Point } from '../../../map/geometry.js';
import type { CompressorUnit } from '../../../network/machines.js';
import type { GasLaw, UnitOperation } from '../../../network/result.js';
import { workAreaOf } from './work-area.js';

const [WIDTH, HEIGHT] = [380, 220];
const PLOT = { left: 36, right: WIDTH - 12, top: 24, bottom: HEIGHT - 36 };

/** About five round ticks that enclose the values, and the way from a value to its pixel. */
function axis(least: number, most: number, start: number, end: number) {
  const span = most - least || Math.abs(most) || 1;
  const magnitude = 10 ** Math.floor(Math.log10(span / 5));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * 6 >= span) ?? 10);
  const first = Math.floor(Math.max(0, least - span / 10) / step);
  const steps = Math.ceil((most + span / 20) / step) - first;
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => Number(((first + index) * step).toPrecision(6))),
    place: (value: number) => start + ((value / step - first) / steps) * (end - start),
  };
}

interface UnitChartProps {
  unit: CompressorUnit;
  operation: UnitOperation;
  gas?: GasLaw;
}

/** The unit's operating point on its characteristic map. */
export function UnitChart({ unit, operation, gas }: UnitChartProps) {
  const { quantity, outline, isolines, point } = workAreaOf(unit, operation, gas);
  const box = boxAround([point, ...outline]);
  const across = axis(box.left, box.right, PLOT.left, PLOT.right);
  const up = axis(box.top, box.bottom, PLOT.bottom, PLOT.top);
  const place = ({ x, y }: Point) => ({ x: across.place(x), y: up.place(y) });
  const path = (points: Point[]) => points.map((each) => `${place(each).x},${place(each).y}`).join(' ');
  const { x, y } = place(point);
  const ends = (end: number) => isolines.slice(2, 4).map(({ points }) => place(points.at(end) ?? point));
  const description =
    `Characteristic map of ${unit.id}. Operating point: ${formatNumber(point.x, 2)} m³/s; ` +
    `${quantity}: ${formatNumber(point.y, 2)}; ${formatNumber(operation.speed, 0)} per minute.`;

  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={description}>
      {up.ticks.map((tick) => (
        <g transform={`translate(0 ${up.place(tick)})`}>
          <line class="grid" x1={PLOT.left} x2={PLOT.right} />
          <text x={PLOT.left - 6} y={3.5} text-anchor="end">
            {tick}
          </text>
        </g>
      ))}
      {across.ticks.map((tick) => (
        <text x={across.place(tick)} y={PLOT.bottom + 15} text-anchor="middle">
          {tick}
        </text>
      ))}
      <text y={11}>{quantity}</text>
      <text x={PLOT.right} y={11} text-anchor="end">
        Lines of equal speed, 1/min
      </text>
      <text x={PLOT.right} y={HEIGHT - 4} text-anchor="end">
        Volume flow at the inlet, m³/s
      </text>
      <polygon class="work-area" points={path(outline)} />
      {isolines.map(({ speed, points }, index) => (
        <>
          <polyline class="isoline" points={path(points)} />
          {index % 2 === 0 && (
            <text class="speed" {...place(points[points.length - 1])} dx={3} dy={10}>
              {formatNumber(speed, 0)}
            </text>
          )}
        </>
      ))}
      {unit.kind === 'turbo' && isolines.length > 3 && (
        <>
          <EdgeName name="surge" ends={ends(0)} />
          <EdgeName name="choke" ends={ends(-1)} />
        </>
      )}
      <path class="guide" d={`M${PLOT.left} ${y}H${x}V${PLOT.bottom}`} />
      <circle class="point" cx={x} cy={y} r={5.5} />
    </svg>
  );
}

/** Written along the edge between two points. */
function EdgeName({ name, ends: [from, to] }: { name: string; ends: Point[] }) {
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const { x, y } = centroid([from, to]);
  return (
    <text class="edge" transform={`translate(${x} ${y}) rotate(${degrees})`} y={-4} text-anchor="middle">
      {name}
    </text>
  );
}
