import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { edit, fileOf, JSON_FORM, networkOf, OPEN, range, SCN } from './samples.js';

const network = networkOf();
const json = (fields) => edit(JSON_FORM, '"flow": 100', fields);
const xml = (children) => edit(SCN, /<flow bound="both" value="100"[^>]*>/, children);
const sheet = (headings, cells, others) => `node,${headings}\nSüd,${others}\ntown,${cells}\nworks,${others}`;
const AT_MOST_5 = range(-Infinity, 5);

describe('a flow that is not given', () => {
  it.each([
    ['an empty cell', sheet('flow', '', '1'), range(0), 'blank-flow'],
    ['empty cells for value and limit', sheet('flow,flow max', ',', '1,'), range(0), 'blank-flow'],
    ['null', json('"flow": null'), range(0), 'blank-flow'],
    ['an empty string', json('"flow": " "'), range(0), 'blank-flow'],
    ['a null power', json('"power": null'), range(0), 'blank-flow'],
    ['an empty minimum', sheet('flow min,flow max', ',5', '1,2'), AT_MOST_5, 'blank-flow'],
    ['empty limits', sheet('flow min,flow max', ',', '1,2'), OPEN, 'blank-flow'],
    ['a null minimum', json('"flow": { "min": null, "max": 5 }'), AT_MOST_5, 'blank-flow'],
    ['null limits', json('"flow": { "min": null, "max": null }'), OPEN, 'blank-flow'],
    ['an empty object', json('"flow": {}'), OPEN, 'nodes-left-out'],
    ['a node with only a pressure', json('"pressure": 40'), OPEN, 'nodes-left-out'],
    ['an empty element', xml(''), OPEN, 'nodes-left-out'],
    ['an infinite bound', xml('<flow bound="upper" value="INF"/>'), OPEN, 'nodes-left-out'],
  ])('is warned of: %s', (_, content, flow, code) => {
    const { nodes, warnings } = readNomination(fileOf('day', content), network);
    expect(nodes[1].flow).toEqual(flow);
    expect(warnings).toEqual([{ code, message: expect.stringContaining('("town")') }]);
  });

  it.each([
    json('"flow": null, "power": 5'),
    json('"flow": { "max": 5 }'),
    json('"flow": 1 }, { "id": "007", "flow": null'),
    sheet('flow,flow min,flow max', ',1,2', '1,,'),
  ])('needs no warning where the intent is plain (%#)', (content) => {
    expect(readNomination(fileOf('day', content), network).warnings).toEqual([]);
  });
});
