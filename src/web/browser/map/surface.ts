import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from 'd3-zoom';
import { type DrawOptions, drawScene } from '../../../map/draw.js';
import { type Rectangle, boxAround, type Point } from '../../../map/geometry.js';
import type { Drawing } from '../../../map/marks.js';
import { pickItem } from '../../../map/pick.js';
import type { Scene, SceneItem } from '../../../map/scene.js';
import { centreOn, fitView, type View } from '../../../map/view.js';
import { paint } from './paint.js';

/** With more marks than this in sight, a moving map is the last picture shifted, and is redrawn at rest. */
const MARKS_PER_FRAME = 1600;
const REST_MILLISECONDS = 90;
/** Pixels to a typical arc. */
const CLOSE_UP_SCALE = 75;
const LARGEST_SCALE = 3000;

/** A canvas that shows a scene and follows the mouse, the wheel and fingers. */
export class MapSurface {
  private readonly behaviour = zoom<HTMLElement, unknown>().clickDistance(4).duration(0);
  private readonly sizes = new ResizeObserver(() => this.resize());
  private view: View = { x: 0, y: 0, scale: 1, width: 0, height: 0 };
  private painted?: { view: View; drawing: Drawing };
  /** Until the user moves it, the map keeps filling its frame. */
  private fitted = true;
  private frameRequest = 0;
  private restTimer = 0;

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
    private scene: Scene,
    private options: DrawOptions,
    private readonly onPainted: (view: View) => void,
  ) {
    this.behaviour.on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => this.follow(transform));
    select(frame).call(this.behaviour);
    this.resize();
    this.sizes.observe(frame);
  }

  dispose(): void {
    this.sizes.disconnect();
    select(this.frame).on('.zoom', null);
    cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.restTimer);
  }

  show(scene: Scene, options: DrawOptions): void {
    [this.scene, this.options] = [scene, options];
    this.paintSoon();
  }

  fit(): void {
    this.moveTo(this.viewOf(this.scene.box));
    this.fitted = true;
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(select(this.frame), factor);
  }

  panBy(right: number, down: number): void {
    this.behaviour.translateBy(select(this.frame), -right / this.view.scale, -down / this.view.scale);
  }

  /** Centres the items, close enough to read their surroundings. */
  reveal(items: readonly SceneItem[]): void {
    const box = boxAround(
      items.flatMap((item) => (item.type === 'arc' ? [item, item.from, item.to] : [item])),
    );
    const { width, height } = this.view;
    const scale = Math.min(this.viewOf(box).scale, Math.max(this.view.scale, CLOSE_UP_SCALE));
    this.moveTo(centreOn(box, scale, width, height));
  }

  /** The element within `reach` pixels of a point of the frame. */
  itemAt({ x, y }: Point, reach: number): SceneItem | undefined {
    if (!this.painted) return undefined;
    const shift = this.shiftSince(this.painted.view);
    const point = { x: (x - shift.x) / shift.scale, y: (y - shift.y) / shift.scale };
    return pickItem(this.painted.drawing, point, reach);
  }

  private viewOf(box: Rectangle): View {
    const { width, height } = this.view;
    return fitView(box, width, height, Math.min(64, width / 14));
  }

  private moveTo({ x, y, scale }: Point & { scale: number }): void {
    this.behaviour.transform(select(this.frame), zoomIdentity.translate(x, y).scale(scale));
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.frame;
    if (width === this.view.width && height === this.view.height) return;
    this.view = { ...this.view, width, height };
    this.behaviour.scaleExtent([this.viewOf(this.scene.box).scale / 2, LARGEST_SCALE]);
    if (this.fitted) this.fit();
    this.paintSoon();
  }

  private follow({ x, y, k: scale }: ZoomTransform): void {
    this.view = { ...this.view, x, y, scale };
    this.fitted = false;
    const { painted } = this;
    if (!painted || painted.drawing.lines.length + painted.drawing.symbols.length <= MARKS_PER_FRAME) {
      return this.paintSoon();
    }
    const shift = this.shiftSince(painted.view);
    this.canvas.style.transform = `translate(${shift.x}px, ${shift.y}px) scale(${shift.scale})`;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.paintSoon(), REST_MILLISECONDS);
  }

  /** Takes the pixels of an earlier view to those of the present one. */
  private shiftSince(earlier: View): Point & { scale: number } {
    const scale = this.view.scale / earlier.scale;
    return { x: this.view.x - scale * earlier.x, y: this.view.y - scale * earlier.y, scale };
  }

  private paintSoon(): void {
    clearTimeout(this.restTimer);
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.paint();
    });
  }

  private paint(): void {
    const { canvas, view } = this;
    const context = canvas.getContext('2d');
    if (!context) return;
    const [width, height] = [view.width, view.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.painted = { view, drawing: drawScene(this.scene, view, this.options) };
    paint(context, this.painted.drawing, devicePixelRatio);
    canvas.style.transform = '';
    this.onPainted(view);
  }
}
