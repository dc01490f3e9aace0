// The example networks, through the library's entry.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readNetwork, readNominations, validate, verifyResult } from '../src/index.js';
import { prepareNetwork } from '../src/search/task.js';
import { examplePaths } from './support/paths.js';

const VERDICTS = {
  millbrook: { feasible: ['summer', 'winter'], infeasible: ['cold-snap', 'unbalanced'] },
  ardenmoor: {
    feasible: [
      'summer',
      'autumn',
      'winter',
      'flexible-entries',
      'Monday',
      'Tuesday',
      'Wednesday',
      'Thursday',
      'Friday',
      'Saturday',
    ],
    infeasible: ['highmoor-frost', 'export-at-high-pressure', 'storage-both-ways', 'field-trickle', 'Sunday'],
  },
};

const file = (name) => name && { name, bytes: readFileSync(name) };

function load(name) {
  const paths = examplePaths(name);
  const network = readNetwork({ net: file(paths.net), cs: file(paths.cs), cdf: file(paths.cdf) });
  const all = readdirSync(paths.nominations).flatMap((each) =>
    readNominations(file(join(paths.nominations, each)), network),
  );
  return { network, nominations: new Map(all.map((nomination) => [nomination.id, nomination])) };
}

describe.each(Object.entries(VERDICTS))('%s', (name, { feasible, infeasible }) => {
  const { network, nominations } = load(name);
  const prepared = prepareNetwork(network);

  it('has the nominations that are tested here', () => {
    expect([...nominations.keys()].sort()).toEqual([...feasible, ...infeasible].sort());
  });

  it.each(feasible)('can transport %s', (id) => {
    const result = validate(prepared, nominations.get(id));
    expect(result).toMatchObject({ verdict: 'feasible', compressorModel: 'detailed', warnings: [] });
    expect(verifyResult(network, nominations.get(id), result)).toEqual([]);
  });

  it.each(infeasible)('cannot transport %s', (id) => {
    const { verdict, diagnosis } = validate(prepared, nominations.get(id));
    expect(verdict).toBe('infeasible');
    expect(diagnosis.bottlenecks).not.toEqual([]);
  });

  it('needs its compressors in winter, but not in summer', () => {
    const bypassed = structuredClone(network);
    // No station can be active above this inlet pressure. The one at Fenwyke has no bypass, and keeps running.
    for (const arc of bypassed.arcs)
      if (arc.kind === 'compressorStation' && !arc.id.startsWith('Fenwyke')) arc.pressureInMin = 200;
    const verdict = (id) => validate(prepareNetwork(bypassed), nominations.get(id)).verdict;
    expect([verdict('summer'), verdict('winter')]).toEqual(['feasible', 'infeasible']);
  });
});

describe('ardenmoor', () => {
  const { network, nominations } = load('ardenmoor');

  it('has every kind of arc and machine', () => {
    const units = network.arcs.flatMap((arc) => arc.machines?.units ?? []);
    expect(new Set([...network.arcs, ...units].map(({ kind }) => kind)).size).toBe(6 + 2);
  });

  it('can transport field-trickle with idealized compressors', () => {
    const options = { compressors: 'idealized' };
    expect(validate(prepareNetwork(network), nominations.get('field-trickle'), options).verdict).toBe(
      'feasible',
    );
  });
});
