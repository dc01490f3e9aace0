// The referee knows nothing of cuts or changed limits, so it gets each operation with files in which they are made.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withSupplies } from '../../src/network/adjust.js';
import { nominationXml, writeCase } from '../../test/support/gaslib-xml.js';
import { withNodeLimits } from '../../test/support/node-limits.js';
import { askReferee } from '../../test/support/referee.js';

export function refereeConfirms(run, folder: string, cases) {
  const tally = { confirmed: 0, refuted: 0 };
  const ask = (files, nominations, results) => {
    const path = join(folder, 'results.jsonl');
    writeFileSync(
      path,
      results.map((result) => `${JSON.stringify({ ...result, verdict: 'feasible' })}\n`).join(''),
    );
    const { confirmed, refuted } = askReferee(files, nominations, path);
    tally.confirmed += confirmed;
    tally.refuted += refuted.size;
    for (const violation of refuted.values()) console.error(violation);
  };
  const onNetwork = cases.flatMap(({ file, given: { network, nomination }, result }) => {
    if (!result.curtailment) return result.operation ? { ...result, file } : [];
    const { nodes, operation, gas = result.gas } = result.curtailment;
    const supplies = new Map(nodes.map(({ id, curtailed }) => [id, curtailed]));
    writeFileSync(join(folder, file), nominationXml(withSupplies(network, nomination, supplies)));
    return { ...result, file, operation, gas };
  });
  if (onNetwork.length > 0) ask(run, folder, onNetwork);
  for (const { given, result } of cases.filter(({ result }) => result.relaxation)) {
    const { limits, operation } = result.relaxation;
    const files = writeCase(folder, 'relaxed', withNodeLimits(given, limits));
    ask(files, files.scn, [{ ...result, file: 'relaxed.scn', operation }]);
  }
  return tally;
}
