import { useMemo, useState } from 'preact/hooks';
import { KIND_NAMES } from '../../../report/format.js';
import type { Units } from '../../../report/units.js';
import type { Scene, SceneArc, SceneItem, SceneNode } from '../../../map/scene.js';
import type { Operation } from '../../../network/result.js';
import { ItemIcon } from '../map/glyph.js';
import { MapLink } from '../map/selection.js';
import { Facts } from '../parts/facts.js';
import { numberColumn, Table, type TableColumn } from '../parts/table.js';
import { contains } from '../parts/words.js';

const nameColumn = (title: string): TableColumn<SceneItem> => ({
  title,
  value: ({ id }) => id,
  cell: (item) => (
    <span class="named" title={KIND_NAMES[item.element.kind]}>
      <ItemIcon item={item} /> <MapLink items={[item]} />
    </span>
  ),
});

const pressureColumn = <Item,>(title: string, { pressure }: Units, nodeOf: (item: Item) => SceneNode) =>
  numberColumn(
    title,
    pressure.unit,
    (item: Item) => nodeOf(item).operation?.pressure,
    (value) => pressure.figure(value, 1),
  );

const switchColumns = (units: Units): TableColumn<SceneArc>[] => [
  nameColumn('Element'),
  { title: 'State', value: ({ operation }) => operation?.state },
  numberColumn('Flow', units.flow.unit, ({ operation }) => operation?.flow, units.flow.figure),
  pressureColumn('From', units, ({ from }) => from),
  pressureColumn('To', units, ({ to }) => to),
];

const nodeColumns = (units: Units): TableColumn<SceneNode>[] => [
  nameColumn('Node'),
  pressureColumn('Pressure', units, (node) => node),
  numberColumn('To limit', units.pressure.unit, ({ margin }) => margin, units.pressure.figure),
  numberColumn('Supply', units.flow.unit, ({ operation }) => operation?.supply, units.flow.figure),
];

interface ItemTableProps<Item> {
  label: string;
  hint: string;
  columns: TableColumn<Item>[];
  items: readonly Item[];
  order?: string;
}

function ItemTable<Item extends SceneItem>({ label, hint, columns, items, order }: ItemTableProps<Item>) {
  const [text, setText] = useState('');
  const wordsOf = (item: SceneItem) =>
    `${item.id} ${KIND_NAMES[item.element.kind]} ${(item.type === 'arc' && item.operation?.state) || ''}`;
  const rows = useMemo(() => items.filter((item) => contains(wordsOf(item), text)), [items, text]);
  return (
    <div class="stack tight">
      <input
        type="search"
        aria-label={hint}
        placeholder={hint}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      <Table {...{ label, columns, rows, order }} />
    </div>
  );
}

export function Switches({ scene, decisions }: { scene: Scene; decisions: Operation['decisions'] }) {
  const switches = useMemo(
    () =>
      ['compressorStation', 'controlValve', 'valve'].flatMap((kind) =>
        scene.arcs.filter(({ element }) => element.kind === kind),
      ),
    [scene],
  );
  return (
    <>
      <ItemTable
        label="Switch states"
        hint="Filter by id, kind or state"
        columns={switchColumns(scene.units)}
        items={switches}
      />
      {decisions.length > 0 && (
        <section class="stack tight">
          <h2>Combined decisions</h2>
          <Facts facts={decisions.map(({ group, decision }) => [group, decision])} />
        </section>
      )}
    </>
  );
}

export const Nodes = ({ scene }: { scene: Scene }) => (
  <ItemTable
    label="Nodes"
    hint="Filter by id or kind"
    columns={nodeColumns(scene.units)}
    items={scene.nodes}
    order="To limit"
  />
);
