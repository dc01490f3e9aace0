import type { Chart } from '../../../map/chart/draw.js';
import { DASHES, LABEL_SIZE } from '../../../map/marks.js';
import { SELECTION } from '../../../map/palette.js';

/** With a line at the hour that the map shows. */
export function DayChart({ chart, hour }: { chart: Chart; hour?: number }) {
  const { width, height, lines, labels } = chart;
  return (
    <svg
      class="day-chart"
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label="The day over time"
      font-size={LABEL_SIZE}
    >
      {lines.map(({ points, colour, width: thickness, dashed }) => (
        <polyline
          points={points.map(({ x, y }) => `${x},${y}`).join(' ')}
          fill="none"
          stroke={colour}
          stroke-width={thickness}
          stroke-dasharray={dashed ? DASHES.join(' ') : undefined}
        />
      ))}
      {labels.map(({ x, y, text, anchor, colour, bold }) => (
        <text {...{ x, y }} text-anchor={anchor} fill={colour} font-weight={bold ? 'bold' : undefined}>
          {text}
        </text>
      ))}
      {hour !== undefined && (
        <path d={`M${chart.xOf(hour)} 20V${height - 26}`} stroke={SELECTION} opacity={0.5} />
      )}
    </svg>
  );
}
