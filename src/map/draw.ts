import { clamp, distance, type Point } from './geometry.js';
import { glyphOfArc, GLYPHS, type Glyph } from './glyphs.js';
import { placeLabels } from './labels.js';
import type { Drawing, LineMark, SymbolMark } from './marks.js';
import { ALERT, INK, PAPER } from './palette.js';
import { arcColour, flowWidth, nodeColour, tightMargin, type Colouring } from './scales.js';
import type { Scene, SceneArc, SceneItem, SceneNode } from './scene.js';
import { inSight, project, type View } from './view.js';

export interface DrawOptions {
  colouring: Colouring;
  selected?: SceneItem;
}

/** Pixels that a pipe needs for an arrow. */
const ARROW_ROOM = 36;
/** Pixels. A wider line has its arrow inside it. */
const WIDE_LINE = 6;

/** The marks in sight. Symbols grow, and arrows and labels appear, as the view closes in. */
export function drawScene(scene: Scene, view: View, { colouring, selected }: DrawOptions): Drawing {
  const lines: LineMark[] = [];
  const arrows: SymbolMark[] = [];
  const fittings: SymbolMark[] = [];
  const blocked = new Set(scene.bottlenecks.flatMap(({ items }) => items));
  for (const arc of scene.arcs) {
    const [from, middle, to] = [project(view, arc.from), project(view, arc), project(view, arc.to)];
    if (!inSight(view, from, to) && !inSight(view, middle)) continue;
    const flow = arc.operation?.flow ?? 0;
    const colour = blocked.has(arc) ? ALERT : arcColour(scene, arc, colouring);
    const width = flowWidth(scene, flow, view.scale) * (arc.outage ? 2 : 1);
    const points = arc.bent ? [from, middle, to] : [from, to];
    lines.push({ points, colour, width, dashed: arc.isOut || arc.operation?.state === 'closed', item: arc });

    const glyph = glyphOfArc(arc);
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    if (glyph) {
      fittings.push({ ...middle, glyph, radius: fittingRadius(arc, view), angle, colour, item: arc });
    } else if (Math.abs(flow) > scene.tolerances.flow && distance(from, to) > ARROW_ROOM) {
      const heading = flow > 0 ? angle : angle + Math.PI;
      const look =
        width > WIDE_LINE ? { radius: 0.45 * width, colour: PAPER } : { radius: 3 + 0.7 * width, colour };
      arrows.push({ ...middle, ...look, glyph: GLYPHS.arrow, angle: heading });
    }
  }

  const nodes = scene.nodes.flatMap((node) => drawNode(scene, node, view, colouring));
  const ring = (item: Point, glyph: Glyph, radius: number) =>
    upright(project(view, item), glyph, radius, INK);
  const rings = scene.bottlenecks.flatMap(({ items }) =>
    items.map((item) => ring(item, GLYPHS.bottleneck, items.length > 1 ? 9 : 14)),
  );
  for (const node of scene.nodes) if (node.changes) rings.push(ring(node, GLYPHS.changed, 10));
  if (selected) rings.push(ring(selected, GLYPHS.selection, 18));

  // The few large symbols go on top of the many small ones.
  const elements = [...nodes, ...fittings].sort((a, b) => a.radius - b.radius);
  return {
    lines,
    symbols: [...arrows, ...elements, ...rings],
    labels: placeLabels(scene, view, { lines, symbols: [...rings, ...elements] }, { colouring, selected }),
  };
}

const upright = (
  { x, y }: Point,
  glyph: Glyph,
  radius: number,
  colour: string,
  item?: SceneItem,
): SymbolMark => ({
  x,
  y,
  glyph,
  radius,
  angle: 0,
  colour,
  item,
});

/** On a short arc a symbol stays small, so that a station's valves do not bury each other. */
function fittingRadius({ element: { kind }, operation, from, to }: SceneArc, view: View): number {
  const scale = view.scale * Math.min(1, 0.2 + distance(from, to));
  const active = operation?.state === 'active';
  if (kind === 'compressorStation') return clamp(scale / 3, active ? 8 : 6.5, 11);
  if (kind === 'controlValve') return clamp(scale / 3, active ? 3.4 : 2.6, 8.5);
  return clamp(scale / 3.5, 1.6, 7);
}

function drawNode(scene: Scene, node: SceneNode, view: View, colouring: Colouring): SymbolMark[] {
  const point = project(view, node);
  if (!inSight(view, point)) return [];
  const { kind } = node.element;
  const radius = {
    source: clamp(view.scale / 3, 4.5, 8),
    sink: clamp(view.scale / 5, 1.5, 6),
    innode: clamp(view.scale / 8, 0.9, 4),
  }[kind];
  const colour = nodeColour(scene, node, colouring);
  if (colouring === 'pressure') return [upright(point, GLYPHS[kind], radius, colour, node)];

  // Arcs are grey here, so the nodes carry the picture.
  const symbol = upright(point, GLYPHS[kind], Math.max(radius, 2.4), colour, node);
  const tight = node.margin !== undefined && node.margin <= tightMargin(scene);
  return tight ? [symbol, upright(point, GLYPHS.atLimit, symbol.radius * 1.4 + 3, INK)] : [symbol];
}
