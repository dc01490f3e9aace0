import { type Rectangle, distance, type Point } from './geometry.js';
import { inSight, type View } from './view.js';

/** Pixels. */
export const CELL = 4;
/** Bounds the work on a line that runs far out of sight. */
const MOST_STEPS = 600;

/** Which parts of the window are taken, on a coarse grid. */
export class Space {
  private readonly columns = Math.floor(this.view.width / CELL) + 1;
  private readonly taken = new Uint8Array(this.columns * (Math.floor(this.view.height / CELL) + 1));

  constructor(private readonly view: View) {}

  isFree(box: Rectangle): boolean {
    const { width, height } = this.view;
    const inside = Math.min(box.left, box.top, width - box.right, height - box.bottom) >= CELL;
    return inside && this.rowsOf(box).every(([start, end]) => !this.taken.subarray(start, end).includes(1));
  }

  take(box: Rectangle): void {
    for (const [start, end] of this.rowsOf(box)) this.taken.fill(1, start, end);
  }

  takeAround({ x, y }: Point, reach: number): void {
    this.take({ left: x - reach, right: x + reach, top: y - reach, bottom: y + reach });
  }

  takeLine(from: Point, to: Point): void {
    const steps = Math.min(MOST_STEPS, Math.ceil(distance(from, to) / CELL));
    for (let step = 1; step < steps; step++) {
      const x = from.x + ((to.x - from.x) * step) / steps;
      const y = from.y + ((to.y - from.y) * step) / steps;
      if (inSight(this.view, { x, y })) this.takeAround({ x, y }, 0);
    }
  }

  private rowsOf({ left, top, right, bottom }: Rectangle): [number, number][] {
    const first = Math.max(0, Math.floor(left / CELL));
    const end = Math.max(first, Math.min(this.columns, Math.floor(right / CELL) + 1));
    const rows: [number, number][] = [];
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= bottom / CELL; row++) {
      rows.push([row * this.columns + first, row * this.columns + end]);
    }
    return rows;
  }
}
