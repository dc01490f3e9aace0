import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { askReferee } from '../../test/support/referee.js';
import { askVerifier, runGasnova, runYardstick } from './programs.js';
import { extractSample } from './sample.js';
import type { BenchmarkSet, Run } from './sets.js';

export interface Settings {
  /** The folder with GasLib's files. */
  data?: string;
  every: number;
  offset: number;
  match?: RegExp;
  known?: boolean;
  timeLimit?: number;
  jobs: number;
  flags: string[];
  /** Without the referee, `gasnova verify` checks the results. */
  referee: boolean;
  yardstick?: true | number;
  verbose?: boolean;
  keep?: string;
  scratch: string;
}

export interface Answer {
  file: string;
  verdict: 'feasible' | 'infeasible' | 'undecided' | 'failed';
  seconds: number;
  known?: string;
}

export interface Measurement {
  name: string;
  timeLimit: number;
  answers: Answer[];
  yardstick: Answer[];
  /** Our answers for the yardstick's nominations. */
  compared: Answer[];
  peakMegabytes: number;
  /** For each network that was searched for, the files that were taken. */
  origins: string[];
  confirmed: number;
  refuted: number;
  /** Wrong verdicts and failures, in words. */
  faults: string[];
}

export async function measureSet(name: string, set: BenchmarkSet, settings: Settings): Promise<Measurement> {
  const timeLimit = settings.timeLimit ?? set.timeLimit;
  const measurement = {
    name,
    timeLimit,
    answers: [],
    yardstick: [],
    compared: [],
    peakMegabytes: 0,
    origins: [],
    confirmed: 0,
    refuted: 0,
    faults: [],
  };
  for (const run of set.runs(settings.data)) await measureRun(run, settings, measurement);
  return measurement;
}

async function measureRun(run: Run, settings: Settings, measurement: Measurement): Promise<void> {
  const { every, offset, match, known, jobs, scratch } = settings;
  const folder = join(scratch, 'nominations');
  const files = await extractSample(run.nominations, folder, (names) =>
    names
      .filter((name) => (!match || match.test(name)) && (!known || run.known(name)))
      .filter((_, at, all) => at % every === offset % Math.min(every, all.length)),
  );
  if (files.length === 0) return;
  if (run.origin) measurement.origins.push(`${run.name}: ${run.origin}`);

  const resultsPath = join(settings.keep ?? scratch, `${run.name}.${run.compressors}.jsonl`);
  const results = openSync(resultsPath, 'w');
  const answers = new Map<string, Answer>();
  const record = (line: string) => {
    writeSync(results, `${line}\n`);
    const { file, verdict = 'failed', stats } = JSON.parse(line);
    answers.set(file, { file, verdict, seconds: stats?.seconds });
    if (settings.verbose)
      console.error(
        `${run.name} ${file} ${verdict} ${stats?.seconds.toFixed(3)} s, ${stats?.iterations} iterations`,
      );
    else if (process.stderr.isTTY)
      process.stderr.write(`${run.name}: ${answers.size}/${files.length}\x1b[K\r`);
  };
  const flags = ['--time-limit', String(measurement.timeLimit), ...settings.flags];
  const shares = Array.from({ length: Math.min(jobs, files.length) }, (_, job) =>
    files.filter((_, at) => at % jobs === job),
  );
  const peaks = await Promise.all(shares.map((share) => runGasnova(run, folder, share, flags, record)));
  closeSync(results);
  measurement.peakMegabytes = Math.max(measurement.peakMegabytes, ...peaks);

  const compared = settings.yardstick ? files.filter((_, at) => at % Number(settings.yardstick) === 0) : [];
  const yardstick = compared.length > 0 ? runYardstick(run, folder, compared) : [];
  measurement.compared.push(...compared.flatMap((file) => answers.get(file) ?? []));
  measurement.yardstick.push(...yardstick);
  const solved = new Set(yardstick.filter(({ verdict }) => verdict === 'feasible').map(({ file }) => file));
  for (const file of files) {
    const answer = {
      file,
      verdict: 'failed',
      ...answers.get(file),
      known: solved.has(file) ? 'feasible' : run.known(file),
    };
    measurement.answers.push(answer);
    if (answer.verdict === 'failed') measurement.faults.push(`${run.name}, ${file}: gave no result`);
    else if (isWrong(answer))
      measurement.faults.push(`${run.name}, ${file}: is ${answer.known}, but was called ${answer.verdict}`);
  }

  if (answers.size > 0) {
    const check = settings.referee ? askReferee : askVerifier;
    const { confirmed, refuted } = check(run, folder, resultsPath);
    measurement.confirmed += confirmed;
    measurement.refuted += refuted.size;
    measurement.faults.push(
      ...[...refuted.values()].map((violation) => `${run.name}, refuted: ${violation}`),
    );
  }
  rmSync(folder, { recursive: true });
}

export const isDecided = ({ verdict }: Answer) => verdict === 'feasible' || verdict === 'infeasible';

export const isWrong = (answer: Answer) =>
  isDecided(answer) && (answer.known ?? answer.verdict) !== answer.verdict;
