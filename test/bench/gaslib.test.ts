import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { askVerifier } from '../../bench/gaslib/programs.js';
import { gaslibRun } from '../../bench/gaslib/sets.js';
import { gasnova, scratchFolders } from '../support/command-line.js';
import { examplePaths, ROOT } from '../support/paths.js';
import { networkFlags } from '../support/referee.js';

const scratch = scratchFolders();
const [millbrook, ardenmoor] = ['millbrook', 'ardenmoor'].map(examplePaths);

type Files = Record<string, Uint8Array>;

/** An example network's files, under the name of one of GasLib's. */
const network = (example, stem: string, parts = ['net', 'cs', 'cdf']): Files =>
  Object.fromEntries(
    parts.filter((part) => example[part]).map((part) => [`${stem}.${part}`, readFileSync(example[part])]),
  );
const nominations = (example, prefix: string, names = ['summer', 'winter']): Files =>
  Object.fromEntries(
    names.map((name) => [`${prefix}${name}.scn`, readFileSync(join(example.nominations, `${name}.scn`))]),
  );

function folderWith(files: Files): string {
  const folder = scratch();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

describe('finding GasLib-582', () => {
  const V2 = 'GasLib-582-v2-20211129';
  const NOMINATIONS = 'Nominations-582-v2-20211129';
  const zipped = {
    [`${V2}.zip`]: zipSync(network(ardenmoor, V2)),
    [`${NOMINATIONS}.zip`]: zipSync(nominations(ardenmoor, `${NOMINATIONS}/`)),
  };
  const unpacked = { ...network(ardenmoor, V2), ...nominations(ardenmoor, `${NOMINATIONS}/`) };
  const other = (stem: string) => ({
    ...network(millbrook, stem),
    ...nominations(millbrook, `${stem}-`, ['cold-snap']),
  });

  const LAYOUTS: Record<string, Files> = {
    'as two downloads': zipped,
    'unpacked into one folder with other networks': {
      ...unpacked,
      ...other('GasLib-11'),
      ...other('GasLib-40'),
    },
    'unpacked beside the downloads': { ...zipped, ...unpacked },
    'as one zip with a folder of nominations': {
      'GasLib-582-v2.zip': zipSync({
        ...network(ardenmoor, 'GasLib-582-v2'),
        ...nominations(ardenmoor, 'nominations/'),
        '__MACOSX/nominations/._winter.scn': new Uint8Array(4),
      }),
    },
    'unpacked from such a zip': {
      ...network(ardenmoor, 'GasLib-582-v2'),
      ...nominations(ardenmoor, 'nominations/'),
    },
    'with the nominations in a zip within the zip': {
      'a/b/GasLib-582-v2.zip': zipSync({
        ...network(ardenmoor, 'data/GasLib-582-v2'),
        'data/nominations.zip': zipSync(nominations(ardenmoor, '')),
      }),
    },
    'within a zip of any name': { 'all.ZIP': zipSync(zipped) },
    'beside earlier releases': {
      ...zipped,
      'GasLib-582.zip': zipSync(other('GasLib-582')),
      ...other('GasLib-582-v1'),
    },
    'in gaslib/, with a folder for each network': {
      ...network(ardenmoor, 'gaslib/GasLib-582/GasLib-582'),
      'gaslib/GasLib-582/nominations.zip': zipSync(nominations(ardenmoor, '')),
      ...other('gaslib/older/GasLib-582'),
    },
  };

  let lines: string[];
  beforeEach(() => {
    lines = [];
    // Copies from within zips are removed at a process's exit, which a test worker does not reach.
    vi.stubEnv('TMPDIR', scratch());
    const log = vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line));
    return () => {
      log.mockRestore();
      vi.unstubAllEnvs();
    };
  });

  test.each(Object.keys(LAYOUTS))('%s', (layout) => {
    const run = gaslibRun('582', 'detailed', folderWith(LAYOUTS[layout]));
    for (const part of ['net', 'cs', 'cdf']) {
      expect(readFileSync(run[part], 'utf8')).toBe(readFileSync(ardenmoor[part], 'utf8'));
    }
    const members = Object.keys(unzipSync(readFileSync(run.nominations)));
    expect(members.map((name) => basename(name))).toEqual(['summer.scn', 'winter.scn']);
  });

  test('past a broken download and a loop of links', () => {
    const folder = folderWith({ ...zipped, 'GasLib-582.zip': zipped[`${V2}.zip`].subarray(0, 500) });
    symlinkSync(folder, join(folder, 'loop'));
    expect(gaslibRun('582', 'idealized', folder).origin).toMatch(/and 2 nominations$/);
    expect(lines).toContainEqual(expect.stringMatching(/^SKIPPED: .*GasLib-582\.zip cannot be read/));
  });

  test('not with the nominations of another release', () => {
    const folder = folderWith({
      ...network(ardenmoor, V2),
      ...nominations(ardenmoor, 'Nominations-582-v1/'),
    });
    expect(() => gaslibRun('582', 'idealized', folder)).toThrow('GasLib-582 has no nominations');
  });

  test('with its known verdicts', () => {
    const table = Buffer.from('network,compressorModel,file\nGasLib-582,detailed,winter.scn\n');
    const { known } = gaslibRun('582', 'idealized', folderWith({ ...zipped, 'known-feasible.csv': table }));
    expect(['winter.scn', 'summer.scn'].map(known)).toEqual(['feasible', undefined]);
  });
});

describe('bench:gaslib', () => {
  const bench = (args: string[], env = {}) =>
    spawnSync(process.execPath, ['--import', 'tsx', 'bench/gaslib.ts', ...args], {
      cwd: ROOT,
      encoding: 'utf8',
      env: { ...process.env, GASNOVA_TEST_DATA: '', ...env },
    });
  const downloads = () =>
    folderWith({
      'GasLib-582-v2-20211129.zip': zipSync(network(millbrook, 'GasLib-582-v2-20211129')),
      'Nominations-582-v2-20211129.zip': zipSync(nominations(millbrook, '', ['winter', 'unbalanced'])),
      'GasLib-134-v2.zip': zipSync({
        ...network(millbrook, 'GasLib-134-v2', ['net']),
        ...nominations(millbrook, 'nominations/'),
      }),
    });

  test('measures the downloads, and says what it skips', () => {
    const { status, stdout, stderr } = bench(['--data', downloads(), '--yardstick']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const output = stdout.replace(/ +/g, ' ');
    for (const missing of ['referee', 'yardstick', 'cases/', 'known-feasible.csv', 'GasLib-11 is not in']) {
      expect(
        output.split('\n').filter((line) => line.startsWith('SKIPPED') && line.includes(missing)),
      ).toHaveLength(1);
    }
    expect(output).toContain('| gasnova verify |');
    expect(output).toMatch(/\| 134-idealized \| 5 s \| 2 \| 2 \| 0 \|.* 2 confirmed, 0 refuted/);
    expect(output).toMatch(/\| 582-detailed \| 10 s \| 2 \| 1 \| 1 \|.* 1 confirmed, 0 refuted/);
    expect(output).toContain('Cold start, GasLib-582, detailed, 2 nominations');
  });

  test('takes the folder from GASNOVA_TEST_DATA too', () => {
    const { status, stdout } = bench(['134'], { GASNOVA_TEST_DATA: downloads() });
    expect(status).toBe(0);
    expect(stdout).toContain('2 confirmed');
  });

  test('fails if it finds nothing to measure', () => {
    const { status, stderr } = bench(['--data', scratch()]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: 'No nomination was found to measure.\n' });
  });

  test('has gasnova verify refute a wrong result', async () => {
    const winter = join(millbrook.nominations, 'winter.scn');
    const { stdout } = await gasnova(['validate', ...networkFlags(millbrook), '--format', 'jsonl', winter]);
    const result = JSON.parse(stdout);
    result.operation.nodes[0].pressure += 1;
    const folder = folderWith({ 'results.jsonl': Buffer.from(JSON.stringify(result)) });
    const { confirmed, refuted } = askVerifier(
      millbrook,
      millbrook.nominations,
      join(folder, 'results.jsonl'),
    );
    expect([confirmed, ...refuted.keys()]).toEqual([0, 'winter.scn']);
  });
});
