import { describe, expect, it } from 'vitest';
import { drawScene } from '../../src/map/draw.js';
import { GLYPHS } from '../../src/map/glyphs.js';
import { legendOf } from '../../src/map/legend.js';
import { MARGIN_RAMP, PRESSURE_RAMP } from '../../src/map/palette.js';
import { pickItem } from '../../src/map/pick.js';
import { buildScene } from '../../src/map/scene.js';
import { fitView, project } from '../../src/map/view.js';
import { chain, operationOf, sketchNetwork } from './support.js';

const ROW = [0, 1, 2, 3].map((x) => [x, 0]);

function draw(network, findings, colouring = 'pressure') {
  const scene = buildScene(network, findings);
  const view = fitView(scene.box, 800, 400, 40);
  return { scene, view, ...drawScene(scene, view, { colouring }) };
}

const symbolOf = ({ symbols }, id) => symbols.find(({ item }) => item?.id === id);

describe('an operation', () => {
  const network = sketchNetwork(ROW, chain(4));
  const operation = operationOf(network, [70, 60, 55, 41], [400, -100, 0]);

  it('colours nodes by pressure, between the ends of the legend', () => {
    const drawn = draw(network, { operation });
    expect(['n3', 'n0'].map((id) => symbolOf(drawn, id).colour)).toEqual([
      PRESSURE_RAMP[0],
      PRESSURE_RAMP.at(-1),
    ]);
    expect(legendOf(drawn.scene, 'pressure', 1).colours.ticks).toEqual(['41', '55.5', '70']);
  });

  it('colours nodes by the distance to the limits given, and rings those at one', () => {
    const limits = [70, 60.05, 90, 90].map((upper) => ({ lower: 40, upper }));
    const drawn = draw(network, { operation, limits }, 'margin');
    expect(drawn.scene.nodes.map(({ margin }) => Number(margin.toFixed(2)))).toEqual([0, 0.05, 15, 1]);
    expect(['n2', 'n0'].map((id) => symbolOf(drawn, id).colour)).toEqual([
      MARGIN_RAMP[0],
      MARGIN_RAMP.at(-1),
    ]);
    const rings = drawn.symbols.filter(({ glyph }) => glyph === GLYPHS.atLimit);
    expect(rings.map(({ x }) => x)).toEqual(['n0', 'n1'].map((id) => symbolOf(drawn, id).x));
  });

  it('draws arcs as wide as their flow, with arrows along it', () => {
    const { lines, symbols, scene, view } = draw(network, { operation });
    expect(lines.map(({ width }) => width)).toEqual([10, 5.5, 1]);
    expect(legendOf(scene, 'pressure', view.scale).widths.samples.at(-1)).toEqual({
      label: '400',
      width: 10,
    });
    const arrows = symbols.filter(({ glyph }) => glyph === GLYPHS.arrow);
    expect(arrows.map(({ angle }) => Math.cos(angle))).toEqual([1, -1]);
  });

  it('leaves out what is out of sight', () => {
    const { scene, view } = draw(network, { operation });
    const { lines } = drawScene(scene, { ...view, x: 750 }, { colouring: 'pressure' });
    expect(lines.map(({ item }) => item.id)).toEqual(['a0']);
  });

  it('picks a node before the arcs that end at it, and nothing in the open', () => {
    const drawn = draw(network, { operation });
    const { x, y } = project(drawn.view, drawn.scene.nodes[1]);
    const picked = [
      [2, 0],
      [60, 5],
      [60, 50],
    ].map(([dx, dy]) => pickItem(drawn, { x: x + dx, y: y + dy }, 8)?.id);
    expect(picked).toEqual(['n1', 'a1', undefined]);
  });
});

describe('at low pressure', () => {
  const withLimits = (uppers) => {
    const network = sketchNetwork(ROW, chain(4));
    network.nodes.forEach((node, at) => (node.pressure = { lower: 1.035, upper: uppers[at] }));
    return network;
  };
  const streets = withLimits([1.065, 1.065, 1.065, 1.065]);
  const operation = operationOf(streets, [1.06495, 1.0645, 1.05, 1.0412], [4e-4, 1e-4, 5e-6]);
  const tolerances = { pressure: 5.3e-5, flow: 1e-5 };

  it('spends all colours and widths on millibars and cubic metres', () => {
    const drawn = draw(streets, { operation, tolerances });
    const { colours, widths } = legendOf(drawn.scene, 'pressure', drawn.view.scale);
    expect(colours).toMatchObject({ title: 'Pressure, mbar', ticks: ['1041', '1053', '1065'] });
    expect(['n3', 'n0'].map((id) => symbolOf(drawn, id).colour)).toEqual([
      PRESSURE_RAMP[0],
      PRESSURE_RAMP.at(-1),
    ]);
    expect([widths.title, widths.samples.at(-1)]).toEqual(['Flow, m³/h', { label: '0.4', width: 10 }]);
    expect(drawn.symbols.filter(({ glyph }) => glyph === GLYPHS.arrow)).toHaveLength(2);
    expect(drawn.labels.map(({ text }) => text)).toContain('n3 · 1041.2 mbar');
  });

  it('rings only the nodes within a tenth of a millibar of a limit', () => {
    const drawn = draw(streets, { operation, tolerances }, 'margin');
    expect(drawn.symbols.filter(({ glyph }) => glyph === GLYPHS.atLimit)).toHaveLength(1);
    const { colours, symbols } = legendOf(drawn.scene, 'margin', 1);
    expect([colours.ticks, symbols.at(-1).label]).toEqual([
      ['0', '2.5', '10+'],
      'Within 0.1 mbar of a limit',
    ]);
  });

  it('follows the streets where a main of a few bar feeds them', () => {
    const fed = operationOf(streets, [4, 1.0645, 1.05, 1.0412], [4e-4, 1e-4, 5e-6]);
    const overlay = { operation: fed, tolerances: { ...tolerances, pressure: 2.5e-4 } };
    const drawn = draw(withLimits([5, 1.065, 1.065, 1.065]), overlay, 'margin');
    expect(drawn.labels.map(({ text }) => text)).toContain('n3 · 0.006 bar to limit');
    expect(legendOf(drawn.scene, 'margin', 1).colours.ticks.at(-1)).toBe('0.01+');
    expect(legendOf(drawn.scene, 'pressure', 1).colours.ticks).toEqual(['1.041', '1.053', '1.065+']);
  });

  it("goes by the network's limits without a result, and by bar for a result without tolerances", () => {
    expect(buildScene(streets).units.pressure.unit).toBe('mbar');
    expect(buildScene(streets, { operation }).units.pressure.unit).toBe('bar');
  });
});

describe('without colour', () => {
  it.each([[PRESSURE_RAMP], [MARGIN_RAMP]])('a ramp still grows darker from end to end', (ramp) => {
    const luminance = (colour) =>
      [0.2126, 0.7152, 0.0722].reduce(
        (sum, weight, at) => sum + weight * (parseInt(colour.slice(1 + 2 * at, 3 + 2 * at), 16) / 255) ** 2.2,
        0,
      );
    const values = ramp.map(luminance);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
  });

  it.each(['controlValve', 'compressorStation'])('each state of a %s has its own shape', (kind) => {
    const network = sketchNetwork(ROW, chain(4), kind);
    const operation = operationOf(network, [70, 60, 60, 41], [5, 5, 0], ['active', 'bypass', 'closed']);
    const drawn = draw(network, { operation });
    const glyphs = network.arcs.map(({ id }) => symbolOf(drawn, id).glyph);
    expect(new Set(glyphs.map((glyph) => glyph.map(({ path }) => path).join())).size).toBe(3);
    expect(drawn.lines.map(({ dashed }) => dashed)).toEqual([false, false, true]);
    expect(legendOf(drawn.scene, 'pressure', 1).symbols.map(({ glyph }) => glyph)).toEqual([
      GLYPHS.innode,
      ...glyphs,
    ]);
  });
});

it('draws parallel arcs side by side', () => {
  const drawn = draw(
    sketchNetwork(
      ROW.slice(0, 2),
      [
        [0, 1],
        [1, 0],
        [0, 1],
      ],
      'valve',
    ),
  );
  const [a, b, c] = ['a0', 'a1', 'a2'].map((id) => symbolOf(drawn, id).y);
  expect(Math.min(b - a, c - b)).toBeGreaterThan(20);
});

it('rings and numbers bottlenecks, and for a decision group the arcs that it switches', () => {
  const network = sketchNetwork(ROW, chain(4), 'valve');
  const switches = ['a0', 'a2'].map((arc) => ({ arc, open: true }));
  network.decisionGroups = [{ id: 'group', decisions: [{ id: 'both', switches }] }];
  const drawn = draw(network, { bottlenecks: ['n3', 'unknown', 'group'].map((id) => ({ id, message: '' })) });
  const rings = drawn.symbols.filter(({ glyph }) => glyph === GLYPHS.bottleneck);
  expect(rings.map(({ x }) => x)).toEqual(['n3', 'a0', 'a2'].map((id) => symbolOf(drawn, id).x));
  expect(drawn.labels.filter(({ bold }) => bold).map(({ text }) => text)).toEqual(['1. n3', '3. group']);
});
