import { readNetwork, readNomination } from '../../src/formats/index.js';
import { nominationMembers, openZip } from '../../src/formats/zip.js';
import type { Grid } from '../../src/grid/grid.js';
import type { CompressorModel } from '../../src/network/result.js';
import { presolve } from '../../src/presolve/presolve.js';
import { findRoot } from '../../src/proof/index.js';
import { createTask, type Task } from '../../src/search/task.js';
import { inputFile } from '../../test/support/grids.js';
import { outsideData } from '../../test/support/outside-data.js';
import { gaslibRun } from '../gaslib/sets.js';

/** Every n-th nomination of a zipped GasLib set. */
export async function sampleTasks(
  size: string,
  compressors: CompressorModel,
  every: number,
): Promise<Task[]> {
  if (!outsideData) throw new Error('Set GASNOVA_TEST_DATA to the folder with gaslib/.');
  const { net, cs, cdf, nominations } = gaslibRun(size, compressors);
  const network = readNetwork({ net: inputFile(net), cs: inputFile(cs), cdf: inputFile(cdf) });
  const archive = await openZip(nominations);
  const tasks = [];
  for (const member of nominationMembers(archive).filter((_, at) => at % every === 0)) {
    tasks.push(createTask(network, readNomination(await member.read(), network), compressors));
  }
  archive.close();
  return tasks;
}

/** The grid of a validation's first MPCC; undefined where the nomination is refuted before that. */
export function firstGrid({ grid }: Task): Grid | undefined {
  const root = findRoot(grid);
  return isRoot(root) ? presolve(root.grid)?.grid : undefined;
}

export function timed<Result>(work: () => Result): Result & { seconds: number } {
  const started = performance.now();
  return { ...work(), seconds: (performance.now() - started) / 1000 };
}
