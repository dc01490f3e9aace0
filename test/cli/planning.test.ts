import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { examplePaths, ROOT } from '../support/paths.js';

const scratch = scratchFolders();
const { net, cs, nominations } = examplePaths('millbrook');
const files = ['--net', net, '--cs', cs];
const [winter, summer] = ['winter.scn', 'summer.scn'].map((name) => join(nominations, name));
const verified = async (input, flags = [...files, '--nominations', nominations]) =>
  (await gasnova(['verify', ...flags, '-'], { input })).stdout;

test('outages come ranked, one a line, whatever the number of jobs', async () => {
  const study = (...flags) =>
    gasnova([
      'outages',
      ...files,
      '--curtail',
      '--kinds',
      'unit,valve',
      '--kinds',
      'controlValve',
      ...flags,
      winter,
    ]);
  const [one, two, text] = await Promise.all([
    study('--jobs', '1', '--format', 'jsonl'),
    study('--jobs', '2', '--format', 'jsonl'),
    study('--jobs', '1'),
  ]);
  const cuts = ({ stdout }) =>
    jsonLines(stdout).map(({ restrictions, curtailment }) => [restrictions.out, curtailment?.total]);
  expect(cuts(two)).toEqual(cuts(one));
  expect(cuts(one).slice(1, 3)).toEqual([
    [['Lowfield_regulator'], 35],
    [['Ferry_valve'], undefined],
  ]);
  expect([text.code, text.stdout]).toEqual([
    1,
    expect.stringContaining('without Lowfield_regulator: INFEASIBLE; 35.0 × 1000 m³/h lost'),
  ]);
  expect(await verified(one.stdout)).toMatch(/out of service\)\n4 verified/);
});

test('a capacity is verified, and a bad restriction or a missing nomination is one error', async () => {
  const { stdout, code } = await gasnova([
    'capacity',
    ...files,
    '--from',
    'Northgate',
    '--to',
    'Lowfield',
    '--format',
    'jsonl',
    summer,
  ]);
  expect([code, await verified(stdout)]).toEqual([
    0,
    expect.stringContaining('VERIFIED (operation and capacity'),
  ]);
  expect(await gasnova(['validate', ...files, '--out', 'Ferry', nominations])).toMatchObject({
    code: 2,
    stdout: '',
  });
  expect(await gasnova(['outages', ...files])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No nominations are given'),
  });
});

test("today's settings are simulated under other flows, and under their own", async () => {
  const today = join(scratch(), 'today.jsonl');
  const setPoints = join(ROOT, 'networks/millbrook/set-points.json');
  writeFileSync(
    today,
    (await gasnova(['simulate', ...files, '--set-points', setPoints, '--format', 'jsonl', winter])).stdout,
  );
  const tomorrow = await gasnova(['simulate', ...files, '--like', today, summer]);
  expect([tomorrow.code, tomorrow.stdout]).toEqual([
    0,
    expect.stringMatching(/summer.scn: SOLVED.*- Harrow_compressors: runs/s),
  ]);
  const again = await gasnova(['simulate', ...files, '--like', today, '--format', 'jsonl']);
  expect(jsonLines(again.stdout)).toMatchObject([{ status: 'solved', violations: [] }]);
  expect(await verified(again.stdout, files)).toContain('1 verified');
  expect((await gasnova(['simulate', ...files, '--like', setPoints, summer])).stderr).toContain(
    'set-points.json: the operation has no figures',
  );
});

test('a pandapipes network needs no nomination', async () => {
  const town = ['--net', join(ROOT, 'networks/larkfield.json')];
  const { stdout } = await gasnova(['simulate', ...town, '--format', 'jsonl']);
  expect(await verified(stdout, town)).toContain('1 verified');
  const codeAt = async (bar) => (await gasnova(['validate', ...town, '--min-exit-overpressure', bar])).code;
  expect([await codeAt('0.01'), await codeAt('0.06')]).toEqual([0, 1]);
});
