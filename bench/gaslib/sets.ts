import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { CompressorModel } from '../../src/network/result.js';
import { outsideData, outsidePath } from '../../test/support/outside-data.js';
import { examplePaths } from '../../test/support/paths.js';
import { findGaslib, MissingData } from './library.js';
import { reportSkipped } from './skipped.js';

/** One network, one compressor model, and the file, folder or zip with the nominations. */
export interface Run {
  name: string;
  net: string;
  cs?: string;
  cdf?: string;
  nominations: string;
  compressors: CompressorModel;
  /** Which files were taken, where they had to be searched for. */
  origin?: string;
  /** The verdict that is known for a nomination's file. */
  known(file: string): 'feasible' | 'infeasible' | undefined;
}

export interface BenchmarkSet {
  /** Seconds for each nomination. */
  timeLimit: number;
  /** `data` is the folder with GasLib's files. What is missing is left out, with a line that says so. */
  runs(data?: string): Run[];
}

const SMALL_NETWORKS = ['11', '24', '39', '40', '135', 'Integration'];

/** Whether GASNOVA_TEST_DATA holds this file or folder. */
export const hasOutside = (...parts: string[]) =>
  outsideData !== undefined && existsSync(outsidePath(...parts));

/** Throws `MissingData` if `data` lacks the network or its nominations. */
export function gaslibRun(size: string, compressors: CompressorModel, data = outsideData): Run {
  const name = `GasLib-${size}`;
  if (!data) throw new MissingData(`${name} needs a folder with GasLib's files.`);
  const folder = existsSync(join(data, 'gaslib')) ? resolve(data, 'gaslib') : resolve(data);
  const files = findGaslib(folder, size);
  const feasible = knownFeasible(folder, name, compressors);
  return {
    name,
    ...files,
    cs: compressors === 'detailed' ? files.cs : undefined,
    compressors,
    known: (file) => (feasible.has(file) ? 'feasible' : undefined),
  };
}

function knownFeasible(folder: string, name: string, compressors: CompressorModel): Set<string> {
  const path = join(folder, 'known-feasible.csv');
  if (!existsSync(path)) {
    reportSkipped(`the comparison with known verdicts, as there is no ${path}.`);
    return new Set();
  }
  // What works with real machines also works with idealized ones.
  return new Set(
    readFileSync(path, 'utf8')
      .split(/\r?\n/)
      .map((row) => row.split(','))
      .filter(([network, model]) => network === name && (model === compressors || model === 'detailed'))
      .map(([, , file]) => file),
  );
}

/** The runs of those networks that are there. */
export function availableRuns(sizes: string[], compressors: CompressorModel, data?: string): Run[] {
  return sizes.flatMap((size) => {
    try {
      const run = gaslibRun(size, compressors, data);
      if (compressors === 'idealized' || run.cs) return [run];
      reportSkipped(`${run.name} with detailed compressors, as it has no .cs file.`);
    } catch (error) {
      if (!(error instanceof MissingData)) throw error;
      reportSkipped(error.message);
    }
    return [];
  });
}

/** Each case has its verdict in its name. */
function caseRuns(): Run[] {
  if (!hasOutside('cases')) {
    reportSkipped('the set "cases", as there is no cases/ in GASNOVA_TEST_DATA.');
    return [];
  }
  const networks = readdirSync(outsidePath('cases')).filter((file) => file.endsWith('.net'));
  return networks.map((file) => {
    const [name, verdict] = file.split('.');
    const net = resolve(outsidePath('cases', file));
    return {
      name,
      net,
      nominations: net.replace(/net$/, 'scn'),
      compressors: 'idealized',
      known: () => verdict,
    };
  });
}

const exampleRun = (name: string): Run => ({
  name,
  ...examplePaths(name),
  compressors: 'detailed',
  known: () => undefined,
});

const bothModels = (name: string, timeLimit: number, sizes = [name]) =>
  (['idealized', 'detailed'] as const).map((model) => [
    `${name}-${model}`,
    { timeLimit, runs: (data) => availableRuns(sizes, model, data) },
  ]);

export const SETS: Record<string, BenchmarkSet> = {
  cases: { timeLimit: 5, runs: caseRuns },
  '134-idealized': { timeLimit: 5, runs: (data) => availableRuns(['134'], 'idealized', data) },
  ...Object.fromEntries([
    ...bothModels('small', 60, SMALL_NETWORKS),
    ...bothModels('582', 10),
    ...bothModels('2607', 60),
    ...bothModels('4197', 60),
  ]),
  examples: { timeLimit: 60, runs: () => ['millbrook', 'ardenmoor'].map(exampleRun) },
};
