import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { examplePaths } from '../support/paths.js';
import { nominationXml, plant, writeCase } from '../support/planted.js';
import { networkFlags } from '../support/referee.js';

const scratch = scratchFolders();
const planted = plant(2, { nodes: 40 });
const folder = scratch();
const paths = writeCase(folder, 'day', planted);
writeFileSync(join(folder, 'other.scn'), nominationXml({ ...planted.nomination, id: 'other' }));

const stored = {
  nomination: planted.nomination.id,
  file: 'day.scn',
  verdict: 'feasible',
  compressorModel: 'detailed',
  operation: planted.operation,
};
const lines = (...results) => results.map((result) => `${JSON.stringify(result)}\n`).join('');
const verify = (input, flags = [], files = paths) =>
  gasnova(['verify', ...networkFlags(files), '--nominations', folder, ...flags, '-'], { input });

it.each([
  ['JSON Lines', lines(stored)],
  ['a result from elsewhere', lines({ ...stored, file: 'upload/day.scn' })],
  [
    "the service's answer, without a file",
    JSON.stringify({ id: '1', status: 'done', result: { ...stored, file: undefined } }, null, 2),
  ],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${JSON.stringify(stored)}\r\n\r\n`, 'utf16le')],
])('verifies %s', async (_, input) => {
  const { stdout, code } = await verify(input);
  expect(stdout).toMatch(/: VERIFIED \(operation, detailed compressors\)\n1 verified\n$/);
  expect(code).toBe(0);
});

it('refutes a changed operation, names the law, and exits 1', async () => {
  const changed = structuredClone(stored);
  changed.operation.nodes[0].pressure = 200;
  const text = await verify(lines(stored, changed));
  expect(text.stdout).toMatch(
    /REFUTED .*\n {2}- node_1 is at 200 bar; at most [\d.]+ bar is allowed\n[^]*1 verified, 1 refuted\n$/,
  );
  expect(text.code).toBe(1);
  const [{ status, violations }] = jsonLines((await verify(lines(changed), ['--format', 'jsonl'])).stdout);
  expect([status, violations[0]]).toMatchObject([
    'refuted',
    { part: 'operation', id: 'node_1', law: 'pressure-range' },
  ]);
});

it('does not claim to have checked an infeasible verdict', async () => {
  const { stdout, code } = await verify(lines({ ...stored, verdict: 'infeasible', operation: undefined }));
  expect([stdout, code]).toEqual([
    expect.stringContaining('UNCHECKED (infeasible, without an operation)'),
    0,
  ]);
});

it.each([
  ['no results', '\n', 'standard input: holds no results'],
  ['a truncated line', lines(stored) + lines(stored).slice(0, 500), 'standard input, line 2: not JSON'],
  ['a summary', lines({ ...stored, operation: undefined }), 'stored without its operation'],
  ['a failure', lines({ file: 'x', error: { code: 'c', message: 'unreadable' } }), 'a failure, not a result'],
  [
    'an unknown nomination',
    lines({ ...stored, file: 'x.scn', nomination: 'x' }),
    'nomination "x" of x.scn is not among',
  ],
  ['another nomination', lines({ ...stored, file: 'other.scn' }), 'other.scn holds "other"'],
  ['a missing .cs file', lines(stored), 'with --cs', { ...paths, cs: undefined }],
  ['a missing .cdf file', lines(stored), 'with --cdf', { ...paths, cdf: undefined }],
])('exits 2 on %s', async (_, input, cause, files = paths) => {
  expect(await verify(input, [], files)).toMatchObject({ stderr: expect.stringContaining(cause), code: 2 });
});

it('verifies what validate gives for a sheet, with all that is looked for after the verdict', async () => {
  const [flags, cwd] = [networkFlags(examplePaths('millbrook')), scratch()];
  writeFileSync(
    join(cwd, 'days.csv'),
    'node,calm,storm\nNorthgate,100,575\nMillbrook,50,340\nSteelworks,40,190\nLowfield,10,45\n',
  );
  const solved = await gasnova(
    [
      'validate',
      ...flags,
      '--curtail',
      '--headroom',
      '--relax',
      '--minimize',
      'fuel',
      '--format',
      'jsonl',
      'days.csv',
    ],
    { cwd },
  );
  writeFileSync(join(cwd, 'results.jsonl'), solved.stdout);
  const { stdout } = await gasnova(
    ['verify', ...flags, '--nominations', 'days.csv', '--format', 'jsonl', 'results.jsonl'],
    { cwd },
  );
  expect(jsonLines(stdout)).toMatchObject([
    { nomination: 'calm', status: 'verified', checked: ['operation', 'headroom', 'optimum'] },
    { nomination: 'storm', status: 'verified', checked: ['curtailment', 'relaxation'] },
  ]);
});
