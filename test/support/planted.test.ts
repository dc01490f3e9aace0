import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { joinInstance } from '../../src/network/join.js';
import { isSwitchable } from '../../src/network/states.js';
import { GasLaws } from '../../src/verify/laws.js';
import { checkOperation } from '../../src/verify/index.js';
import { scratchFolders } from './command-line.js';
import { outsideData } from './outside-data.js';
import { plant, renameIds, reorderElements, reversePipes, writeCase } from './planted.js';
import { plantWidely, TRAITS } from './planted/families.js';
import { askReferee } from './referee.js';

const scratch = scratchFolders();
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const varied = (seed) =>
  plant(seed, {
    nodes: 3 + (seed % 40),
    slack: [0, 0.01, 2][seed % 3],
    supplyRanges: seed % 2 === 0,
    loops: (seed % 5) / 4,
  });
const violationsOf = ({ network, nomination, operation }, model = 'detailed') =>
  checkOperation(joinInstance(network, nomination), operation, model);

describe('plant', () => {
  it('gives the same case for the same seed', () => {
    expect(plant(7)).toEqual(plant(7));
    expect(plant(7).network.arcs).not.toEqual(plant(8).network.arcs);
  });

  it('plants an operation that holds under both compressor models, however tight the limits', () => {
    for (const seed of seeds(300)) {
      expect(violationsOf(varied(seed)), `seed ${seed}`).toEqual([]);
      expect(violationsOf(varied(seed), 'idealized'), `seed ${seed}`).toEqual([]);
    }
  });

  it('meets the pipe law to 1e-9 bar, in a large network too', () => {
    const planted = plant(1, { nodes: 4000 });
    const { network, nomination, operation } = planted;
    const laws = new GasLaws(joinInstance(network, nomination).gas);
    const nodes = new Map(network.nodes.map((node, at) => [node.id, { ...node, ...operation.nodes[at] }]));
    const gaps = network.arcs.map((arc, at) => {
      const [from, to] = [nodes.get(arc.from), nodes.get(arc.to)];
      const { flow } = operation.arcs[at];
      return arc.kind === 'pipe'
        ? laws.pipeGap(arc, to.height - from.height, from.pressure, to.pressure, flow)
        : 0;
    });
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9);
    expect(violationsOf(planted)).toEqual([]);
  });

  it('uses every element in every state', () => {
    const seen = seeds(40).flatMap((seed) =>
      varied(seed).operation.arcs.map(({ kind, state }) => `${kind} ${state}`),
    );
    expect(new Set(seen).size).toBe(3 + 2 + 3 + 3);
  });

  it('keeps to a budget of switches', () => {
    for (const seed of seeds(100)) {
      expect(
        plant(seed, { maxSwitches: 2, loops: 1 }).network.arcs.filter(isSwitchable).length,
      ).toBeLessThanOrEqual(2);
    }
  });

  it.each([renameIds, reorderElements, reversePipes])('keeps the operation valid through %o', (transform) => {
    for (const seed of seeds(30)) {
      const planted = plant(seed, { nodes: 25 });
      const changed = transform(planted, seed);
      expect(changed.network).not.toEqual(planted.network);
      expect(violationsOf(changed), `seed ${seed}`).toEqual([]);
    }
  });

  it.skipIf(!outsideData)('is confirmed by the referee, from XML', () => {
    for (const seed of [36, 77, 118]) {
      const [planted, folder] = [varied(seed), scratch()];
      const paths = writeCase(folder, 'planted', planted);
      const result = {
        file: 'planted.scn',
        verdict: 'feasible',
        compressorModel: 'detailed',
        operation: planted.operation,
      };
      writeFileSync(join(folder, 'results.jsonl'), JSON.stringify(result));
      expect(askReferee(paths, paths.scn, join(folder, 'results.jsonl'))).toEqual({
        confirmed: 1,
        refuted: new Map(),
      });
    }
  });
});

it('plants widely: every trait, from millibars to 300 bar, and kilometres down', () => {
  const cases = seeds(100).map((seed) => plantWidely(seed));
  for (const [kind, names] of Object.entries(TRAITS))
    expect(new Set(cases.map(({ traits }) => traits[kind]))).toEqual(new Set(names));
  const highest = cases.map(({ operation }) => Math.max(...operation.nodes.map(({ pressure }) => pressure)));
  expect(Math.min(...highest)).toBeLessThan(1.05);
  expect(Math.max(...highest)).toBeGreaterThan(300);
  expect(cases.some(({ network }) => network.nodes.some(({ height }) => height < -5000))).toBe(true);
});
