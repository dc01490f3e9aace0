import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { describeItem } from '../../../map/describe.js';
import { legendOf } from '../../../map/legend.js';
import type { Scene, SceneArc, SceneItem } from '../../../map/scene.js';
import { ToggleGroup } from '../parts/toggle-group.js';
import { amendQuery } from '../route.js';
import { Details } from './details.js';
import { LegendStrip } from './legend.js';
import { Search } from './search.js';
import { RevealContext } from './selection.js';
import type { MapSurface } from './surface.js';
import { Viewport } from './viewport.js';

const COLOURINGS = [
  ['pressure', 'Pressure'],
  ['margin', 'Distance to limit'],
] as const;

interface WorkspaceProps {
  scene: Scene;
  query: URLSearchParams;
  /** Says what the map shows, where that is not the nomination itself. */
  caption?: string;
  /** The panel beside the map: its head, and what follows. On a narrow screen the map comes between them. */
  head: ComponentChildren;
  children?: ComponentChildren;
  /** Stands under the map. */
  below?: ComponentChildren;
  /** What can be done with an arc, in its details. */
  actionsFor?: (arc: SceneArc) => ComponentChildren;
}

export function Workspace({ scene, query, caption, head, children, below, actionsFor }: WorkspaceProps) {
  const surface = useRef<MapSurface>(null);
  const area = useRef<HTMLElement>(null);
  const [scale, setScale] = useState(1);
  const colouring = query.get('colour') === 'margin' && scene.extremes ? 'margin' : 'pressure';
  const selected =
    scene.nodes.find(({ id }) => id === query.get('node')) ??
    scene.arcs.find(({ id }) => id === query.get('arc'));
  const legend = useMemo(() => legendOf(scene, colouring, scale), [scene, colouring, scale]);

  const focus = (selector: string) => area.current?.querySelector<HTMLElement>(selector)?.focus();
  const select = (item: SceneItem | undefined) =>
    amendQuery({ node: undefined, arc: undefined, ...(item && { [item.type]: item.id }) });
  const reveal = (items: readonly SceneItem[]) => {
    // A link inside the details is about to be replaced.
    if (document.activeElement?.closest('.details')) focus('.details');
    select(items[0]);
    surface.current?.reveal(items);
    area.current?.scrollIntoView({ block: 'nearest' });
  };
  const close = () => {
    focus('.viewport');
    select(undefined);
  };
  // A shared link opens on what its sender had selected.
  useLayoutEffect(() => selected && surface.current?.reveal([selected]), []);

  return (
    <RevealContext.Provider value={reveal}>
      <div class="panel">
        <div class="panel-head stack">{head}</div>
        <div class="panel-body stack">{children}</div>
      </div>
      <section ref={area} class="map" aria-label="Map" onKeyDown={({ key }) => key === 'Escape' && close()}>
        <div class="map-tools row">
          <Search scene={scene} />
          {scene.extremes && (
            <ToggleGroup
              label="Colour by"
              options={COLOURINGS}
              value={colouring}
              onChange={(value) => amendQuery({ colour: value === 'margin' ? value : undefined })}
            />
          )}
          {caption && <p class="caption">{caption}</p>}
        </div>
        <div class="map-stage">
          <Viewport {...{ scene, colouring, selected, surface }} onSelect={select} onScale={setScale} />
          {selected && (
            <Details scene={scene} item={selected} onClose={close}>
              {selected.type === 'arc' && actionsFor?.(selected)}
            </Details>
          )}
        </div>
        {below}
        <LegendStrip legend={legend} />
        <p class="unseen" aria-live="polite">
          {selected && describeItem(selected, scene.units)}
        </p>
      </section>
    </RevealContext.Provider>
  );
}
