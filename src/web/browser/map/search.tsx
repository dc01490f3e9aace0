import { useContext, useMemo, useRef, useState } from 'preact/hooks';
import { KIND_NAMES } from '../../../report/format.js';
import type { Scene, SceneItem } from '../../../map/scene.js';
import { useWindowEvent } from '../hooks.js';
import { Icon } from '../parts/icon.js';
import { contains } from '../parts/words.js';
import { ItemIcon } from './glyph.js';
import { RevealContext } from './selection.js';

const MOST_MATCHES = 8;

/** The shortest ids first, so that "sink_1" is not buried under "sink_100". */
function findItems({ nodes, arcs }: Scene, text: string): SceneItem[] {
  if (text.trim() === '') return [];
  return [...nodes, ...arcs]
    .filter(({ id }) => contains(id, text))
    .sort((a, b) => a.id.length - b.id.length)
    .slice(0, MOST_MATCHES);
}

export function Search({ scene }: { scene: Scene }) {
  const reveal = useContext(RevealContext);
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const matches = useMemo(() => findItems(scene, text), [scene, text]);

  useWindowEvent('keydown', (event) => {
    if (event.key !== '/' || (event.target instanceof HTMLInputElement && event.target.type !== 'radio'))
      return;
    event.preventDefault();
    field.current?.focus();
  });
  const type = (value: string) => {
    setText(value);
    setActive(0);
  };
  const choose = (item: SceneItem) => {
    type('');
    reveal([item]);
  };
  const steer = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (event.key === 'Escape' && text !== '') type('');
    else if (matches.length === 0) return;
    else if (event.key === 'Enter') choose(matches[active]);
    else if (step !== undefined) setActive((active + step) % matches.length);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div class="search">
      <Icon name="search" />
      <input
        ref={field}
        type="text"
        role="combobox"
        aria-label="Find a node or an arc"
        aria-keyshortcuts="/"
        aria-autocomplete="list"
        aria-controls="matches"
        aria-expanded={matches.length > 0}
        aria-activedescendant={matches.length > 0 ? `match-${active}` : undefined}
        placeholder="Find a node or an arc"
        autocomplete="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={steer}
      />
      <kbd aria-hidden="true">/</kbd>
      <ul id="matches" class="matches" role="listbox" aria-label="Matches" hidden={matches.length === 0}>
        {matches.map((item, index) => (
          <li
            id={`match-${index}`}
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(item)}
          >
            <ItemIcon item={item} /> <span>{item.id}</span> <small>{KIND_NAMES[item.element.kind]}</small>
          </li>
        ))}
      </ul>
      {text.trim() !== '' && matches.length === 0 && (
        <p class="matches hint" role="status">
          No id contains that.
        </p>
      )}
    </div>
  );
}
