import type { KktMatrix } from '../linear/kkt.js';
import { joinIndices } from '../linear/vectors.js';
import { rowStages } from '../stages.js';

/** Unknowns and entries in the KKT matrix's numbering, ascending. */
export interface Stage {
  /** The unknowns with an entry in the stage before: rows, and variables by way of the Hessian. */
  readonly coupling: number[];
  readonly interior: number[];
  /** Those within the stage, and those that tie the next one to it. */
  readonly entries: number[];
}

/**
 * The coupling is made of the rows that reach back and not of the variables that they reach: without those
 * variables, an interior would have more equations than unknowns (Wan, 2017, 5.3.5).
 */
export function partition({ stages, variableCount, size, pattern, hessianCount }: KktMatrix): Stage[] {
  if (!stages) throw new RangeError('Cyclic reduction needs a problem that declares its stages.');
  const { rows, columns } = pattern;
  const used = [...new Set(stages)].sort((a, b) => a - b);
  const ranks = new Map(used.map((stage, rank) => [stage, rank]));
  const ofVariables = stages.map((stage) => ranks.get(stage)!);
  // A fixed variable's entries have moved onto the diagonal, where they must count for no stage.
  const jacobian = { rows: rows.subarray(hessianCount), columns: columns.subarray(hessianCount) };
  const ofRows = rowStages(joinIndices(ofVariables, new Int32Array(size - variableCount)), jacobian, size);
  const stageOf = joinIndices(ofVariables, ofRows.subarray(variableCount));

  const parts = Array.from({ length: Math.max(1, used.length) }, (): Stage => ({
    coupling: [],
    interior: [],
    entries: [],
  }));
  const reachesBack = new Uint8Array(size);
  rows.forEach((row, entry) => {
    const column = columns[entry];
    if (stageOf[row] !== stageOf[column]) reachesBack[stageOf[row] > stageOf[column] ? row : column] = 1;
    parts[Math.min(stageOf[row], stageOf[column])].entries.push(entry);
  });
  stageOf.forEach((stage, unknown) =>
    parts[stage][reachesBack[unknown] ? 'coupling' : 'interior'].push(unknown),
  );
  return parts;
}
