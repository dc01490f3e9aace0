import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { nominationMembers, openZip } from '../../src/formats/zip.js';
import { joinInstance } from '../../src/network/join.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { examplePaths } from '../support/paths.js';

const load = (path) => ({ name: path, bytes: readFileSync(path) });
const optional = (path) => (existsSync(path) ? load(path) : undefined);

const networks = outsideData
  ? ['gaslib', 'cases'].flatMap((folder) =>
      readdirSync(outsidePath(folder), { recursive: true })
        .filter((name) => name.endsWith('.net'))
        .map((name) => `${folder}/${name.slice(0, -4)}`),
    )
  : ['GASNOVA_TEST_DATA is not set'];

describe.skipIf(!outsideData)('published GasLib files', () => {
  it.each(networks)('reads %s with its nominations', async (name) => {
    const stem = outsidePath(name);
    const net = load(`${stem}.net`);
    const network = readNetwork({ net, cs: optional(`${stem}.cs`), cdf: optional(`${stem}.cdf`) });
    const count = (file, pattern) =>
      Buffer.from(file.bytes)
        .toString()
        .replace(/<!--[^]*?-->/g, '')
        .match(pattern)?.length ?? 0;
    expect(network.nodes).toHaveLength(count(net, /<(source|sink|innode)\s/g));
    expect(network.arcs).toHaveLength(count(net, /\sfrom=/g));

    const check = (file) => {
      const { nodes, warnings } = readNomination(file, network);
      expect(nodes).toHaveLength(count(file, /<node\s/g));
      const codes = [...network.warnings, ...warnings].map(({ code }) => code);
      expect(codes.join()).not.toMatch(/gauge-at-height|below-atmosphere|partial-gas|default-(gas|flow)/);
    };
    if (existsSync(`${stem}.scn`)) check(load(`${stem}.scn`));
    const zip = outsidePath(name, '..', 'nominations.zip');
    if (!existsSync(zip)) return;
    const archive = await openZip(zip);
    const members = nominationMembers(archive);
    expect(members.length).toBeGreaterThan(0);
    for (const member of members.filter((_, index) => index % 20 === 0)) check(await member.read());
    archive.close();
  });
});

describe.skipIf(!outsideData)('everyday files', () => {
  const input = (name) => outsidePath('faults', 'inputs', name);
  const read = (name, net = examplePaths('millbrook').net) => {
    const network = readNetwork({ net: load(net) });
    const nomination = readNomination(load(input(name)), network);
    const { supplyLower, supplyUpper } = joinInstance(network, nomination);
    expect(supplyUpper).toEqual(supplyLower);
    const supplies = [...supplyLower].filter((_, at) => network.nodes[at].kind !== 'innode');
    return {
      nomination,
      supplies,
      codes: [...network.warnings, ...nomination.warnings].map(({ code }) => code),
    };
  };

  it.each([
    ['monday.xlsx', [405, -240, -130, -35], []],
    ['pressure-mbar.csv', [405, -240, -130, -35], []],
    ['flow-gwh-per-day.csv', [390, -231.111, -125.185, -33.704], []],
    ['null-flow.json', [405, 0, -130, -35], ['blank-flow']],
  ])('reads %s', (name, supplies, codes) => {
    expect(read(name)).toMatchObject({
      supplies: supplies.map((supply) => expect.closeTo(supply, 2)),
      codes,
    });
  });

  it('reads mbar as absolute', () =>
    expect(read('pressure-mbar.csv').nomination.nodes[3].pressure.lower).toBe(5));

  it('reads a network without gas data', () => {
    expect(read('bare-source.csv', input('bare-source.net'))).toMatchObject({
      supplies: [100, -100],
      codes: ['default-gas', 'default-flow-limits'],
    });
  });
});
