import { FLOW_UNIT, KIND_NAMES } from '../report/format.js';
import { type Glyph, glyphOfArc, GLYPHS } from './glyphs.js';
import { MARGIN_RAMP, PRESSURE_RAMP, type Ramp } from './palette.js';
import { AMPLE_MARGIN, type Colouring, flowWidth, pressureSpan, TIGHT_MARGIN } from './scales.js';
import type { Scene } from './scene.js';

export interface Legend {
  /** The ticks stand at the left end, the middle and the right end. */
  colours?: { title: string; ramp: Ramp; ticks: [string, string, string] };
  widths?: { title: string; samples: { label: string; width: number }[] };
  /** Only those that occur on the map. */
  symbols: { label: string; glyph: Glyph }[];
}

export function legendOf(scene: Scene, colouring: Colouring, scale: number): Legend {
  const symbols = symbolsOf(scene, colouring);
  if (!scene.extremes) return { symbols };

  const [lower, upper] = pressureSpan(scene);
  const colours: Legend['colours'] =
    colouring === 'pressure'
      ? {
          title: 'Pressure, bar',
          ramp: PRESSURE_RAMP,
          ticks: [`${lower}`, `${(lower + upper) / 2}`, `${upper}`],
        }
      : {
          title: 'Distance to limit, bar',
          ramp: MARGIN_RAMP.toReversed(),
          ticks: ['0', `${AMPLE_MARGIN / 4}`, `${AMPLE_MARGIN}+`],
        };
  const largest = Number(scene.extremes.flow.toPrecision(1));
  const flows = largest < 0.01 ? [0] : [0, Number((largest / 5).toPrecision(1)), largest];
  const samples = flows.map((flow) => ({ label: `${flow}`, width: flowWidth(scene, flow, scale) }));
  return { colours, widths: { title: `Flow, ${FLOW_UNIT}`, samples }, symbols };
}

function symbolsOf({ nodes, arcs, bottlenecks, extremes }: Scene, colouring: Colouring): Legend['symbols'] {
  const nodeSymbols = (['source', 'sink', 'innode'] as const)
    .filter((kind) => nodes.some(({ element }) => element.kind === kind))
    .map((kind) => ({ label: KIND_NAMES[kind], glyph: GLYPHS[kind] }));

  const arcLabels = new Map<Glyph, string>();
  for (const arc of arcs) {
    const glyph = glyphOfArc(arc);
    const [kind, state] = [KIND_NAMES[arc.element.kind], arc.operation?.state];
    if (glyph) arcLabels.set(glyph, state ? `${kind}, ${state}` : kind);
  }
  const arcSymbols = [...arcLabels]
    .map(([glyph, label]) => ({ label, glyph }))
    .sort((a, b) => (a.label < b.label ? -1 : 1));

  const symbols: Legend['symbols'] = [...nodeSymbols, ...arcSymbols];
  if (extremes && colouring === 'margin') {
    symbols.push({ label: `Within ${TIGHT_MARGIN} bar of a limit`, glyph: GLYPHS.atLimit });
  }
  if (bottlenecks.length > 0) symbols.push({ label: 'Bottleneck', glyph: GLYPHS.bottleneck });
  return symbols;
}
