// Nominations that lie closest to what their network can do. Work is counted, so nothing here is timed.

import { describe, expect, test } from 'vitest';
import { gaslibRun } from '../../bench/gaslib/sets.js';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { nominationMembers, openZip } from '../../src/formats/zip.js';
import { decide } from '../../src/search/decide.js';
import { Effort } from '../../src/search/effort.js';
import { inputFile, taskOf } from '../support/grids.js';
import { outsideData } from '../support/outside-data.js';

describe.skipIf(!outsideData)('near the limits of GasLib-582', () => {
  test.each([
    ['cold_459', 'idealized', 'feasible', 500, 'by the tolerance on pressures'],
    ['cold_2354', 'detailed', 'feasible', 500, 'by the tolerance on machines'],
    ['mild_3182', 'detailed', 'feasible', 1500, 'under a decision far from the first point'],
    ['cool_1239', 'detailed', 'infeasible', 3000, 'under each of nine decisions'],
  ])(
    '%s, %s, is %s within %i units of work, %s',
    { timeout: 120_000 },
    async (name, model, verdict, work) => {
      const { net, cs, cdf, nominations } = gaslibRun('582', model);
      const network = readNetwork({ net: inputFile(net), cs: inputFile(cs), cdf: inputFile(cdf) });
      const archive = await openZip(nominations);
      const file = await nominationMembers(archive)
        .find((member) => member.name.endsWith(`_${name}.scn`))
        .read();
      archive.close();
      const task = taskOf({ network, nomination: readNomination(file, network) }, model);
      expect(decide(task, new Effort(Infinity, work)).verdict).toBe(verdict);
    },
  );
});
