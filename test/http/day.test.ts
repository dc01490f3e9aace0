import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { message } from '../support/nomint.js';
import { examplePaths } from '../support/paths.js';
import { BACKENDS } from '../support/redis.js';
import { freshStore, startServer } from '../support/service.js';

const scratch = scratchFolders();
const { net } = examplePaths('millbrook');
const day = [0, 25];
const MESSAGES = {
  'a.xml': message('NORTH', [[0, 25, 2e6]], { day }),
  'b.xml': message(
    'TOWN',
    [
      [0, 10, -2.3e6],
      [10, 25, -1.8e6],
    ],
    { issuer: 'B', day },
  ),
};
const POINTS = 'point,node\nNORTH,Northgate\nTOWN,Millbrook\n';

test.for(BACKENDS)(
  'messages make one day on the $backend back end, and on the command line',
  async ({ backend, available }, { skip }) => {
    skip(!available);
    const server = await startServer(await freshStore(backend));
    const days = `/v1/networks/${(await server.post('/v1/networks', readFileSync(net))).body.id}/days`;
    const form = new FormData();
    for (const [name, text] of Object.entries(MESSAGES)) form.append('files', new Blob([text]), name);
    expect((await server.post(days, form)).body).toMatchObject({
      code: 'unmapped-point',
      detail: expect.stringContaining('NORTH'),
    });
    form.append('points', new Blob([POINTS]), 'points.csv');
    expect((await server.post(`${days}?stepMinutes=20`, form)).status).toBe(422);

    const { id, result } = (await server.post(`${days}?wait=60&lock=Ferry_valve=open`, form)).body;
    expect(result).toMatchObject({
      verdict: 'feasible',
      steps: { length: 100 },
      restrictions: { locked: { Ferry_valve: 'open' } },
    });
    expect((await server.get(`/v1/validations/${id}/day`)).body.periods).toHaveLength(25);
    const { result: summary } = (await server.get(`/v1/validations/${id}?summary=true`)).body;
    expect([summary.start, Object.keys(summary.steps[0])]).toEqual([
      undefined,
      ['period', 'minutes', 'linePack'],
    ]);

    const [folder, points] = [scratch(), join(scratch(), 'points.csv')];
    for (const [name, text] of Object.entries(MESSAGES)) writeFileSync(join(folder, name), text);
    writeFileSync(points, POINTS);
    const flags = ['--net', net, '--points', points];
    const { stdout } = await gasnova([
      'day',
      ...flags,
      '--lock',
      'Ferry_valve=open',
      '--format',
      'jsonl',
      folder,
    ]);
    expect(jsonLines(stdout).map(({ steps }) => steps)).toEqual([result.steps]);
    const audit = await gasnova(['verify', ...flags, '--nominations', folder, '-'], {
      input: JSON.stringify(result),
    });
    expect(audit.stdout).toContain('1 verified');
  },
);
