import type { SceneItem } from '../../../map/scene.js';
import { ItemIcon } from './glyph.js';
import { MapLink } from './selection.js';

/** An id with its symbol, linked to the map. */
export function NamedLink({ among, id }: { among: readonly SceneItem[]; id: string }) {
  const items = among.filter((item) => item.id === id);
  return (
    <span class="named">
      {items.length > 0 && <ItemIcon item={items[0]} />} <MapLink items={items} text={id} />
    </span>
  );
}
