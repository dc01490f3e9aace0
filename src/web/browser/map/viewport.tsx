import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { describeItem } from '../../../map/describe.js';
import type { DrawOptions } from '../../../map/draw.js';
import type { Point } from '../../../map/geometry.js';
import type { Scene, SceneItem } from '../../../map/scene.js';
import { Icon } from '../parts/icon.js';
import { MapSurface } from './surface.js';

// Pixels.
const POINTER_REACH = 8;
const KEY_STEP = 80;

const ZOOM_STEP = 1.6;

interface ViewportProps extends DrawOptions {
  scene: Scene;
  /** Filled for as long as the viewport lives. */
  surface: RefObject<MapSurface | null>;
  onSelect: (item: SceneItem | undefined) => void;
  onScale: (scale: number) => void;
}

/** The map itself, with what the pointer and the keyboard can do on it. */
export function Viewport({ scene, colouring, selected, surface, onSelect, onScale }: ViewportProps) {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hover, setHover] = useState<{ item: SceneItem; at: Point }>();

  useLayoutEffect(() => {
    if (!frame.current || !canvas.current) return undefined;
    const created = new MapSurface(
      frame.current,
      canvas.current,
      scene,
      { colouring, selected },
      ({ scale }) => {
        setHover(undefined);
        onScale(scale);
      },
    );
    surface.current = created;
    return () => created.dispose();
  }, []);
  useLayoutEffect(() => surface.current?.show(scene, { colouring, selected }), [scene, colouring, selected]);

  const size = () => ({ x: frame.current?.clientWidth ?? 0, y: frame.current?.clientHeight ?? 0 });
  const pointOf = ({ offsetX, offsetY }: MouseEvent) => ({ x: offsetX, y: offsetY });
  const point = (event: PointerEvent) => {
    const at = pointOf(event);
    const item = event.buttons === 0 ? surface.current?.itemAt(at, POINTER_REACH) : undefined;
    setHover(item && { item, at });
  };
  const zoomIn = () => surface.current?.zoomBy(ZOOM_STEP);
  const zoomOut = () => surface.current?.zoomBy(1 / ZOOM_STEP);
  const fit = () => surface.current?.fit();
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => surface.current?.panBy(-KEY_STEP, 0),
    ArrowRight: () => surface.current?.panBy(KEY_STEP, 0),
    ArrowUp: () => surface.current?.panBy(0, -KEY_STEP),
    ArrowDown: () => surface.current?.panBy(0, KEY_STEP),
    Enter: () => onSelect(surface.current?.itemAt({ x: size().x / 2, y: size().y / 2 }, Infinity)),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': fit,
  };
  const press = (event: KeyboardEvent) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  return (
    <>
      <div
        ref={frame}
        class={hover ? 'viewport pointing' : 'viewport'}
        role="application"
        aria-label="Network map"
        aria-describedby="map-keys"
        tabIndex={0}
        onKeyDown={press}
        onPointerMove={point}
        onPointerLeave={() => setHover(undefined)}
        onClick={(event) => onSelect(surface.current?.itemAt(pointOf(event), POINTER_REACH))}
      >
        <canvas ref={canvas} />
        <p id="map-keys" class="keys">
          Arrows pan, + and − zoom, 0 shows all, Enter picks what is nearest the centre.
        </p>
        {hover && (
          <p
            class={hover.at.x > size().x / 2 ? 'tooltip leftward' : 'tooltip'}
            role="tooltip"
            style={{ left: `${hover.at.x}px`, top: `${hover.at.y}px` }}
          >
            {describeItem(hover.item, scene.units)}
          </p>
        )}
      </div>
      <div class="zoom">
        <button class="icon-button" aria-label="Zoom in" title="Zoom in" onClick={zoomIn}>
          <Icon name="plus" />
        </button>
        <button class="icon-button" aria-label="Zoom out" title="Zoom out" onClick={zoomOut}>
          <Icon name="minus" />
        </button>
        <button class="icon-button" aria-label="Show all" title="Show all" onClick={fit}>
          <Icon name="fit" />
        </button>
      </div>
    </>
  );
}
