import type { Scene, SceneItem } from '../../../map/scene.js';
import type { Conflict } from '../../../network/result.js';
import { conflictParts, type ConflictPart } from '../../../report/remedies.js';
import { NamedLink } from '../map/named-link.js';
import { Table, type TableColumn } from '../parts/table.js';

export function ConflictTable({ scene, conflict }: { scene: Scene; conflict: Conflict }) {
  const rows = conflictParts(conflict, scene.units);
  if (rows.length === 0) return null;
  const among = ({ type }: ConflictPart): readonly SceneItem[] =>
    type === 'node' ? scene.nodes : scene.arcs;
  const columns: TableColumn<ConflictPart>[] = [
    {
      title: 'Element',
      value: ({ id }) => id,
      cell: (part) => <NamedLink among={among(part)} id={part.id} />,
    },
    { title: 'Part', value: ({ text }) => text },
  ];
  return (
    <section class="stack tight">
      <h2>Conflict</h2>
      <p>These cannot hold together.</p>
      <Table label="Conflict" columns={columns} rows={rows} />
    </section>
  );
}
