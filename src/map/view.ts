import type { Rectangle, Point } from './geometry.js';

/** A window of `width` × `height` pixels, in which a layout point p lies at (x, y) + scale · p. */
export interface View extends Point {
  scale: number;
  width: number;
  height: number;
}

/** Pixels to a typical arc, beyond which a small network would only look sparse. */
const LARGEST_FITTED_SCALE = 220;

export function fitView(box: Rectangle, width: number, height: number, padding: number): View {
  const scale = Math.min(
    LARGEST_FITTED_SCALE,
    Math.max(1, width - 2 * padding) / (box.right - box.left),
    Math.max(1, height - 2 * padding) / (box.bottom - box.top),
  );
  return centreOn(box, scale, width, height);
}

export function centreOn(box: Rectangle, scale: number, width: number, height: number): View {
  const x = (width - scale * (box.left + box.right)) / 2;
  const y = (height - scale * (box.top + box.bottom)) / 2;
  return { x, y, scale, width, height };
}

export const project = (view: View, { x, y }: Point): Point => ({
  x: view.x + view.scale * x,
  y: view.y + view.scale * y,
});

/** Whether the box around two projected points, and the symbols on them, reach into the window. */
export function inSight({ width, height }: View, a: Point, b = a): boolean {
  const reach = 20;
  return (
    Math.max(a.x, b.x) > -reach &&
    Math.max(a.y, b.y) > -reach &&
    Math.min(a.x, b.x) < width + reach &&
    Math.min(a.y, b.y) < height + reach
  );
}
