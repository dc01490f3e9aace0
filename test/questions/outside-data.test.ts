import { existsSync, readdirSync } from 'node:fs';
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

  test('each hard planted network is found feasible', () => {
    const names = readdirSync(outsidePath('hard')).filter((file) => file.endsWith('.net'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const path = (extension) => outsidePath('hard', name.replace(/net$/, extension));
      const files = Object.fromEntries(
        ['net', 'cs', 'cdf'].map((part) => [part, path(part)]).filter(([, file]) => existsSync(file)),
      );
      expect(validateCase(readCase(files, path('scn')), { gasLaw: 'aga' }).verdict, name).toBe('feasible');
    }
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
