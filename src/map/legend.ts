import { KIND_NAMES } from '../report/format.js';
import { glyphOfArc, GLYPHS, type Glyph } from './glyphs.js';
import { MARGIN_RAMP, PRESSURE_RAMP, type Ramp } from './palette.js';
import { ampleMargin, flowWidth, pressureSpan, tightMargin, type Colouring } from './scales.js';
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
  if (scene.arcs.some(({ outage }) => outage)) {
    const most = scene.arcs.reduce((lost, { outage }) => Math.max(lost, outage?.lost?.flow ?? 0), 0);
    const { unit, figure } = scene.units.flow;
    const colours: Legend['colours'] =
      most > 0
        ? {
            title: `Flow lost without it, ${unit}`,
            ramp: MARGIN_RAMP,
            ticks: ['none', figure(most / 9), figure(most)],
          }
        : { title: 'Without it', ramp: MARGIN_RAMP, ticks: ['feasible', '', 'not feasible'] };
    return { colours, symbols };
  }
  if (!scene.extremes) return { symbols };

  const { unit, plain } = scene.units.pressure;
  const [lower, upper] = pressureSpan(scene);
  const beyond = scene.extremes.coloured < scene.extremes.pressure.upper ? '+' : '';
  const ample = ampleMargin(scene);
  const colours: Legend['colours'] =
    colouring === 'pressure'
      ? {
          title: `Pressure, ${unit}`,
          ramp: PRESSURE_RAMP,
          ticks: [plain(lower), plain((lower + upper) / 2), plain(upper) + beyond],
        }
      : {
          title: `Distance to limit, ${unit}`,
          ramp: MARGIN_RAMP.toReversed(),
          ticks: ['0', plain(ample / 4), `${plain(ample)}+`],
        };
  const largest = Number(scene.extremes.flow.toPrecision(1));
  const flows =
    largest < 10 * scene.tolerances.flow ? [0] : [0, Number((largest / 5).toPrecision(1)), largest];
  const samples = flows.map((flow) => ({
    label: scene.units.flow.plain(flow),
    width: flowWidth(scene, flow, scale),
  }));
  return { colours, widths: { title: `Flow, ${scene.units.flow.unit}`, samples }, symbols };
}

function symbolsOf(scene: Scene, colouring: Colouring): Legend['symbols'] {
  const { nodes, arcs, bottlenecks, extremes } = scene;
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
    const { unit, plain } = scene.units.pressure;
    symbols.push({ label: `Within ${plain(tightMargin(scene))} ${unit} of a limit`, glyph: GLYPHS.atLimit });
  }
  if (bottlenecks.length > 0) symbols.push({ label: 'Bottleneck', glyph: GLYPHS.bottleneck });
  if (nodes.some(({ changes }) => changes)) symbols.push({ label: 'Changed', glyph: GLYPHS.changed });
  return symbols;
}
