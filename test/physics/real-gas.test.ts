import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { Gas } from '../../src/physics/gas.js';
import { realLaw } from '../../src/physics/real-gas.js';
import { outsideData, outsidePath } from '../support/outside-data.js';

describe.skipIf(!outsideData)('the law real, against GERG-2008', () => {
  const reference = () =>
    parse(readFileSync(outsidePath('reference', 'gas-properties.csv')), { columns: true, cast: true }).map(
      (row) => ({
        ...row,
        name: `${row.gas} at ${row.T_C} °C and ${row.p_bar_abs} bar`,
        properties: {
          normDensity: row.molar_mass_g_mol / 22.414,
          molarMass: row.molar_mass_g_mol,
          pseudocriticalPressure: row.pc_bar,
          pseudocriticalTemperature: row.Tc_K,
          gasTemperature: row.T_C + 273.15,
        },
      }),
    );

  test.each([1.05, 20, 60, 100, 150, 200, 300, Infinity])(
    'has its z, when fitted up to %d bar',
    (highest) => {
      const rows = reference().filter(({ p_bar_abs }) => p_bar_abs <= highest);
      expect(rows.length).toBeGreaterThan(0);
      for (const { gas, name, properties, p_bar_abs: pressure, z } of rows) {
        const error = new Gas(properties, realLaw(properties, highest)).z(pressure) / z - 1;
        expect(Math.abs(error), name).toBeLessThan(gas === 'H2' ? 0.01 : pressure <= 100 ? 0.025 : 0.055);
      }
    },
  );

  test('has its isentropic exponent and viscosity at 1 bar', () => {
    for (const row of reference().filter(({ p_bar_abs }) => p_bar_abs === 1)) {
      const { isentropicExponent, viscosity } = realLaw(row.properties, 80);
      expect(Math.abs(isentropicExponent - row.cp_over_cv), row.name).toBeLessThan(0.01);
      const isEstimate = row.viscosity_method.startsWith('ESTIMATE');
      expect(Math.abs((1e6 * viscosity) / row.viscosity_uPa_s - 1), row.name).toBeLessThan(
        isEstimate ? 0.05 : 0.02,
      );
    }
  });
});
