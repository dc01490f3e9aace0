import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMPRESSOR_MODELS, readCase, validateCase } from '../support/grids.js';
import { outsideData, outsidePath } from '../support/outside-data.js';

describe.skipIf(!outsideData)('outside data', () => {
  test('each small case gets the verdict in its name', () => {
    const names = readdirSync(outsidePath('cases')).filter((file) => file.endsWith('.net'));
    const verdictOf = (name) =>
      validateCase(
        readCase({ net: outsidePath('cases', name) }, outsidePath('cases', name.replace(/net$/, 'scn'))),
      ).verdict;
    expect(names.length).toBeGreaterThan(0);
    expect(names.map((name) => `${name.split('.')[0]}.${verdictOf(name)}.net`)).toEqual(names);
  });

  test.each(['11', '24', '40', '135', 'Integration'])(
    'GasLib-%s is feasible under both compressor models',
    (size) => {
      const path = (extension) => outsidePath('gaslib', `GasLib-${size}`, `GasLib-${size}.${extension}`);
      const given = readCase({ net: path('net'), cs: path('cs') }, path('scn'));
      for (const compressors of COMPRESSOR_MODELS) {
        expect(validateCase(given, { compressors })).toMatchObject({
          verdict: 'feasible',
          compressorModel: compressors,
        });
      }
    },
  );
});
