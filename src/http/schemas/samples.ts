import { stringify } from 'csv-stringify/sync';
import { readNetwork, readNomination } from '../../formats/index.js';
import type { Example } from '../examples.js';

export type Samples = ReturnType<typeof samplesOf>;

/** What makes each request work from Swagger UI as it stands: the smallest example, in every form. */
export function samplesOf(examples: Example[]) {
  const [{ name, record, files, nominations }] = examples.toSorted((a, b) => a.record.nodes - b.record.nodes);
  const file = nominations[nominations.length - 1];
  const network = readNetwork(files);
  const { id, nodes } = readNomination(file, network);
  const [entry, exit] = ['source', 'sink'].map((kind) => network.nodes.find((node) => node.kind === kind)!);
  const flows = nodes
    .filter(({ flow }) => Number.isFinite(flow.upper))
    .map((node) => ({ id: node.id, flow: node.flow.upper }));
  return {
    parameters: { id: record.id, example: name, file: file.name, wait: 30, from: entry.id, to: exit.id },
    net: Buffer.from(files.net.bytes).toString(),
    scenario: Buffer.from(file.bytes).toString(),
    json: { id, nodes: flows },
    setPoints: { nodes: [{ id: entry.id, pressure: entry.pressure.upper }] },
    sheet: stringify([['node', 'flow'], ...flows.map((node) => [node.id, node.flow])]),
    batchSheet: stringify([
      ['node', 'Monday', 'Tuesday'],
      ...flows.map((node) => [node.id, node.flow, node.flow / 2]),
    ]),
  };
}
