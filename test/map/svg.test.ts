import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { renderMapSvg } from '../../src/map/index.js';
import { plant } from '../support/planted.js';
import { chain, operationOf, resultWith, sketchNetwork } from './support.js';

/** Every element of a well-formed document, with its attributes and its own text. */
function elementsOf(svg) {
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  const flatten = (nodes) =>
    nodes.flatMap(({ ':@': attributes = {}, ...rest }) => {
      const [[name, children]] = Object.entries(rest);
      if (name === '#text') return [];
      return [
        { name, attributes, text: children.map((child) => child['#text']).join('') },
        ...flatten(children),
      ];
    });
  const options = {
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
  };
  return flatten(new XMLParser(options).parse(svg));
}

const textsOf = (svg, name) =>
  elementsOf(svg).flatMap((element) => (element.name === name ? element.text : []));

it.each([1, 2, 3, 4])('draws every node and arc (seed %i)', (seed) => {
  const { network, nomination, operation } = plant(seed, { nodes: 40 });
  const elements = elementsOf(renderMapSvg(network, resultWith({ operation }), nomination));
  const drawn = new Set(elements.flatMap(({ attributes }) => attributes['data-id'] ?? []));
  expect(drawn).toEqual(new Set([...network.nodes, ...network.arcs].map(({ id }) => id)));
  expect(elements.map(({ text }) => text)).toEqual(expect.arrayContaining(['feasible', 'Pressure, bar']));
});

it("gives values in tooltips, with the nomination's limits", () => {
  const network = sketchNetwork(
    [
      [0, 0],
      [1, 0],
    ],
    chain(2),
  );
  const result = resultWith({ operation: operationOf(network, [61.234, 61.234], [-12.34]) });
  const open = { lower: -Infinity, upper: Infinity };
  const node = { id: 'n1', type: 'innode', pressure: { lower: 55, upper: 65 }, flow: open, power: open };
  expect(textsOf(renderMapSvg(network, result, { nodes: [node], arcs: [] }), 'title')).toEqual([
    'day on Sketch: feasible',
    'Short pipe a0: 12.3 × 1000 m³/h from n1 to n0',
    'Junction n0: 61.23 bar, allowed 40.00 to 70.00 bar',
    'Junction n1: 61.23 bar, allowed 55.00 to 65.00 bar',
  ]);
});

it("gives a street grid's values in mbar and m³/h", () => {
  const network = sketchNetwork([undefined, undefined], chain(2));
  for (const node of network.nodes) node.pressure = { lower: 1.03325, upper: 1.06325 };
  const operation = operationOf(network, [1.05126, 1.05126], [0.00123]);
  const svg = renderMapSvg(network, resultWith({ operation, tolerances: { pressure: 5e-5, flow: 1e-5 } }));
  expect(textsOf(svg, 'title').slice(1, 3)).toEqual([
    'Short pipe a0: 1.23 m³/h from n0 to n1',
    'Junction n0: 1051.26 mbar, allowed 1033.25 to 1063.25 mbar',
  ]);
});

it('lists the bottlenecks in full, wrapping long messages', () => {
  const message = Array.from({ length: 80 }, (_, index) => `word${index}`).join(' ');
  const result = resultWith({ diagnosis: { bottlenecks: [{ id: 'n1', message }] } });
  const texts = textsOf(
    renderMapSvg(
      sketchNetwork(
        [
          [0, 0],
          [1, 0],
        ],
        chain(2),
      ),
      result,
    ),
    'text',
  );
  expect(texts.join(' ')).toContain(`1. n1: ${message}`);
  expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(170);
});

it('keeps ids and messages that look like markup as text', () => {
  const id = `"><script>alert('ä')</script>&amp;`;
  const network = { ...sketchNetwork([[0, 0]], []), title: id };
  network.nodes[0].id = id;
  const result = resultWith({
    nomination: id,
    summary: `${id}\0\ud800`,
    diagnosis: { bottlenecks: [{ id, message: id }] },
  });
  const elements = elementsOf(renderMapSvg(network, result));
  expect(new Set(elements.map(({ name }) => name))).toEqual(
    new Set(['svg', 'title', 'desc', 'rect', 'text', 'tspan', 'g', 'path']),
  );
  expect(elements.flatMap(({ attributes }) => attributes['data-id'] ?? [])).toEqual([id]);
  expect(elements.find(({ name }) => name === 'desc').text).toBe(`${id}\ufffd\ufffd`);
});

it.each([
  ['no nodes', [], []],
  ['one node', [undefined], []],
  [
    'an upright line without flow',
    [
      [0, 0],
      [0, 9],
    ],
    chain(2),
  ],
  [
    'loops',
    [[0, 0]],
    [
      [0, 0],
      [0, 0],
    ],
  ],
])('draws a network with %s', (_name, places, links) => {
  const network = sketchNetwork(places, links);
  const operation = operationOf(network, [50, 50], [0, 0]);
  const elements = elementsOf(renderMapSvg(network, resultWith({ operation })));
  expect(elements.filter(({ attributes }) => attributes['data-id'])).toHaveLength(
    places.length + links.length,
  );
});
