import { ALERT, CHANGE, INK, PAPER, SELECTION } from './palette.js';
import type { SceneArc } from './scene.js';

/** SVG path data of radius about 1, pointing along +x. A part without `fill` takes the mark's colour. */
export interface GlyphPart {
  path: string;
  fill?: string;
  stroke?: string;
  /** In radii. */
  strokeWidth?: number;
  /** Does not turn with the mark: a diamond must not become a square, nor a cross a plus. */
  upright?: boolean;
}

export type Glyph = readonly GlyphPart[];

const CIRCLE = 'M-1 0A1 1 0 1 0 1 0A1 1 0 1 0-1 0Z';
const DIAMOND = 'M-1.2 0L0-1.2L1.2 0L0 1.2Z';
const BOW_TIE = 'M-1-.8L1 .8V-.8L-1 .8Z';

const body = (path: string, fill: string, stroke = INK): GlyphPart => ({
  path,
  fill,
  stroke,
  strokeWidth: 0.18,
});
const line = (path: string, stroke: string, strokeWidth = 0.24): GlyphPart => ({
  path,
  fill: 'none',
  stroke,
  strokeWidth,
});

const upright = (part: GlyphPart): GlyphPart => ({ ...part, upright: true });

/** The outline tells the kind of station, and what is inside it the state. */
function station(outline: string) {
  const hollow = upright(body(outline, PAPER));
  return {
    unknown: [hollow],
    active: [upright(body(outline, INK)), { path: 'M-.45-.45L.62 0L-.45 .45L-.2 0Z', fill: PAPER }],
    bypass: [hollow, line('M-.85 0H.85', INK)],
    closed: [hollow, upright(line('M-.38-.38L.38 .38M-.38 .38L.38-.38', INK, 0.28))],
  };
}

export const GLYPHS = {
  source: [{ path: 'M0-1.35L1.25 .85H-1.25Z', stroke: INK, strokeWidth: 0.2 }],
  sink: [{ path: 'M-.85-.85H.85V.85H-.85Z', stroke: INK, strokeWidth: 0.2 }],
  innode: [{ path: CIRCLE }],
  arrow: [{ path: 'M-.8-.9L1 0L-.8 .9L-.35 0Z' }],
  resistor: [body('M-1-.5H1V.5H-1Z', PAPER)],
  valve: {
    unknown: [body(BOW_TIE, PAPER)],
    open: [body(BOW_TIE, PAPER)],
    closed: [body(BOW_TIE, INK), line('M0-1.1V1.1', INK)],
  },
  controlValve: station(DIAMOND),
  compressorStation: station(CIRCLE),
  atLimit: [line(CIRCLE, INK, 0.14)],
  bottleneck: [{ path: CIRCLE, fill: `${ALERT}26`, stroke: ALERT, strokeWidth: 0.14 }],
  changed: [line('M-1-1H1V1H-1Z', CHANGE, 0.2)],
  selection: [{ path: CIRCLE, fill: `${SELECTION}1f`, stroke: SELECTION, strokeWidth: 0.14 }],
} satisfies Record<string, Glyph | Record<string, Glyph>>;

/** Pipes and short pipes have none. */
export function glyphOfArc({ element: { kind }, operation }: SceneArc): Glyph | undefined {
  if (kind === 'pipe' || kind === 'shortPipe') return undefined;
  if (kind === 'resistor') return GLYPHS.resistor;
  const byState: Partial<Record<string, Glyph>> = GLYPHS[kind];
  return byState[operation?.state ?? 'unknown'];
}
