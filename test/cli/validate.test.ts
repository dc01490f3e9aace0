import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { gasnova, jsonLines, scratchFolders } from '../support/command-line.js';
import { examplePaths, MAIN } from '../support/paths.js';
import { networkFlags } from '../support/referee.js';

const scratch = scratchFolders();
const millbrook = examplePaths('millbrook');
const VALIDATE = ['validate', ...networkFlags(millbrook)];
const [SUMMER, WINTER, UNBALANCED] = ['summer', 'winter', 'unbalanced'].map((name) =>
  join(millbrook.nominations, `${name}.scn`),
);
const [summer, unbalanced] = [SUMMER, UNBALANCED].map((path) => readFileSync(path));

function folderWith(files) {
  const folder = scratch();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

async function validate(args, options?) {
  const run = await gasnova([...VALIDATE, '--format', 'jsonl', ...args], options);
  const results = jsonLines(run.stdout);
  return {
    ...run,
    results,
    outcomes: results.map(({ file, verdict, error }) => `${file} ${verdict ?? error.code}`),
  };
}

describe('one nomination', () => {
  it('gives a report with the state of every switch, and exits 0', async () => {
    const { stdout, stderr, code } = await gasnova([...VALIDATE, WINTER]);
    expect(stdout).toMatch(/^winter.scn: FEASIBLE \(detailed compressors, /);
    expect(stdout).toMatch(/Ferry_valve +valve +(open|closed)/);
    expect(stdout).toMatch(/Harrow_compressors +compressor station +active, /);
    expect(stdout).toMatch(/Harrow_compressors +Harrow_A +\d/);
    expect([stderr, code]).toEqual(['', 0]);
  });

  it('exits 1 when it is not feasible', async () => {
    const { stdout, code } = await gasnova([...VALIDATE, UNBALANCED]);
    expect([stdout, code]).toEqual([expect.stringContaining('unbalanced.scn: INFEASIBLE'), 1]);
  });

  it('may come from standard input, and the network from a zip', async () => {
    const archive = zipSync({
      'grid/a.net': readFileSync(millbrook.net),
      'grid/a.cs': readFileSync(millbrook.cs),
    });
    const net = join(folderWith({ 'grid.zip': archive }), 'grid.zip');
    const { stdout } = await gasnova(['validate', '--net', net, '--format', 'jsonl', '-'], { input: summer });
    expect(jsonLines(stdout)).toMatchObject([
      { file: 'standard input', verdict: 'feasible', compressorModel: 'detailed' },
    ]);
  });

  it.each(['1', '2'])('gets the options, with --jobs %s', async (jobs) => {
    const flags = [
      '--compressors',
      'idealized',
      '--headroom',
      '--curtail',
      '--formulation',
      'split',
      '--resistors',
      'smoothed',
    ];
    const { results } = await validate([
      ...flags,
      '--jobs',
      jobs,
      SUMMER,
      join(millbrook.nominations, 'cold-snap.scn'),
    ]);
    expect(results.map(({ compressorModel }) => compressorModel)).toEqual(['idealized', 'idealized']);
    expect(results[0].headroom.factor).toBeGreaterThan(1.5);
    expect(results[1].curtailment.total).toBeGreaterThan(0);
  });
});

describe('a batch', () => {
  it.each(['1', '3'])(
    'keeps the order of files, folders and zips with --jobs %s, and a bad file fails alone',
    async (jobs) => {
      const archive = zipSync({
        'z/b.scn': unbalanced,
        '__MACOSX/z/._b.scn': summer,
        'z/a.SCN': summer,
        README: summer,
      });
      const cwd = folderWith({
        'days/day10.scn': summer,
        'days/day2.scn': summer.subarray(0, 300),
        'days/more/größe.scn': unbalanced,
        'days/notes.txt': 'passed over',
        'days/.hidden.scn': 'passed over',
        upload: archive,
      });
      symlinkSync('..', join(cwd, 'days', 'more', 'cycle'));
      const { outcomes, results, stderr, code } = await validate(
        ['--jobs', jobs, WINTER, 'upload', 'absent.scn', 'days'],
        { cwd },
      );
      expect(outcomes).toEqual([
        'winter.scn feasible',
        'z/b.scn infeasible',
        'z/a.SCN feasible',
        'absent.scn unreadable-file',
        expect.stringMatching(/^day2.scn .*xml/),
        'day10.scn feasible',
        'more/größe.scn infeasible',
      ]);
      expect(results[4].error.message).toMatch(/^day2.scn, line \d+/);
      expect(stderr).toContain('gasnova: absent.scn: no such file or directory\n');
      expect(stderr).toMatch(/7 nominations in .*: 3 feasible, 2 infeasible, 2 failed\n$/);
      expect(code).toBe(2);
    },
  );

  it('tells apart files of the same name', async () => {
    const cwd = folderWith({ 'a/day.scn': summer, 'b.zip': zipSync({ 'day.scn': unbalanced }) });
    expect((await validate(['a', 'b.zip'], { cwd })).outcomes).toEqual([
      'a/day.scn feasible',
      'b.zip/day.scn infeasible',
    ]);
  });

  it('passes over nothing in silence that may hold nominations', async () => {
    const cwd = folderWith({
      'empty/notes.txt': '',
      'books/week.xlsx': zipSync({ 'xl/workbook.bin': summer }),
      'cut.zip': 'PK',
    });
    const { outcomes } = await validate(['empty', 'books', 'cut.zip'], { cwd });
    expect(outcomes).toEqual(['empty no-nominations', 'week.xlsx wrong-file-kind', 'cut.zip invalid-zip']);
  });

  it('may be a sheet, and gives CSV and one map each, inside the folder', async () => {
    const sheet =
      'node;=calm;../storm\nNorthgate;100,5;90\nMillbrook;50,5;50\nSteelworks;40;40\nLowfield;10;10\n';
    const cwd = folderWith({ 'days.csv': sheet, 'a/day.scn': summer, 'a/b/DAY.scn': summer });
    const { stdout, code } = await gasnova(
      [...VALIDATE, '--format', 'csv', '--svg', 'out/maps', 'days.csv', 'a'],
      { cwd },
    );
    expect(parse(stdout, { columns: true }).slice(0, 2)).toMatchObject([
      { file: 'days.csv', nomination: "'=calm", verdict: 'feasible' },
      { file: 'days.csv', nomination: '../storm', verdict: 'infeasible' },
    ]);
    expect(readdirSync(join(cwd, 'out/maps')).sort()).toEqual([
      'DAY.svg',
      '_._storm.svg',
      '_calm.svg',
      'day-2.svg',
    ]);
    expect(readFileSync(join(cwd, 'out/maps/_calm.svg'), 'utf8')).toMatch(/<svg[^]*Steelworks/);
    expect(code).toBe(1);
  });

  it.each(['1', '2'])('ends quietly when its reader leaves, with --jobs %s', async (jobs) => {
    const child = spawn(process.execPath, [
      MAIN,
      ...VALIDATE,
      '--format',
      'jsonl',
      '--jobs',
      jobs,
      ...Array(500).fill(SUMMER),
    ]);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect([stderr, code]).toEqual(['', 141]);
  });

  // util-linux's script(1) gives the command a terminal.
  it.skipIf(spawnSync('script', ['--version']).status !== 0)(
    'draws a progress bar on a terminal, and erases it',
    () => {
      const command = [process.execPath, MAIN, ...VALIDATE, SUMMER, UNBALANCED]
        .map((word) => `'${word}'`)
        .join(' ');
      const env = { ...process.env, TERM: 'xterm' };
      const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { encoding: 'utf8', env });
      expect(stdout).toMatch(/\[#{24}\] 2\/2 {2}1 feasible, 1 infeasible/);
      const screen = stdout.split('\r\n').map((line) => line.split('\r\x1b[K').at(-1));
      expect(screen.filter((line) => line.includes('/2'))).toEqual([]);
      expect(screen).toContainEqual(expect.stringMatching(/^summer.scn: FEASIBLE/));
    },
  );
});

describe('bad usage', () => {
  it.each([
    [[], 'Usage: gasnova'],
    [['valdiate'], 'Did you mean validate?'],
    [['validate', SUMMER], '--net'],
    [VALIDATE, 'nominations'],
    [[...VALIDATE, '--jobs', '1.5', SUMMER], 'whole number above 0'],
    [[...VALIDATE, '--time-limit', 'soon', SUMMER], 'number above 0'],
    [[...VALIDATE, '--format', 'xml', SUMMER], 'text, jsonl, csv'],
    [[...VALIDATE, '--svg', SUMMER, SUMMER], SUMMER],
    [['validate', '--net', 'absent.net', SUMMER], 'absent.net: no such file or directory'],
    [['validate', '--net', SUMMER, SUMMER], 'summer.scn'],
  ])('exits 2 with the cause, case %#', async (args, cause) => {
    const { stdout, stderr, code } = await gasnova(args);
    expect([stdout, stderr, code]).toEqual(['', expect.stringContaining(cause), 2]);
    expect(stderr).not.toMatch(/\n +at .*:\d+/);
  });

  it('is not asking for help', async () => {
    expect(await gasnova(['validate', '--help'])).toMatchObject({
      stdout: expect.stringContaining('--headroom'),
      code: 0,
    });
  });
});
