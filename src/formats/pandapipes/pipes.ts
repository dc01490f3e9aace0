import type { Arc, Pipe } from '../../network/network.js';
import type { ArcSetting } from '../../network/nomination.js';
import { ANY } from '../../network/range.js';
import type { SavedNet } from './document.js';
import { type Junction } from './junctions.js';
import type { Row } from './table.js';

export interface Branch {
  arc: Arc;
  from: Junction;
  to: Junction;
  /** Of an arc that can be switched. */
  setting?: ArcSetting;
}

type Size = Pick<Pipe, 'length' | 'diameter' | 'roughness' | 'lossCoefficient'>;

export function pipeBetween(id: string, from: Junction, to: Junction, size: Size): Branch {
  const { length, diameter, roughness, lossCoefficient } = size;
  const arc: Pipe = {
    id,
    kind: 'pipe',
    from: from.id,
    to: to.id,
    flow: ANY,
    length,
    diameter,
    roughness,
    pressureMax: Infinity,
  };
  if (lossCoefficient) arc.lossCoefficient = lossCoefficient;
  return { arc, from, to };
}

export const diameterOf = (row: Row): number =>
  row.cell('inner_diameter_mm') === undefined && row.table.columns.has('diameter_m')
    ? row.positive('diameter_m')
    : row.positive('inner_diameter_mm') / 1000;

export function sizeOf({ warnings }: SavedNet, row: Row): Size {
  const diameter = diameterOf(row);
  const roughness = row.notNegative('k_mm') / 1000;
  if (roughness > diameter)
    throw row.error('invalid-value', `the roughness of ${roughness} m exceeds the diameter of ${diameter} m`);
  const lossCoefficient = row.notNegative('loss_coefficient', 0);
  if (lossCoefficient > 0 && row.number('sections', 1) > 1)
    warnings.add(
      'model-differs',
      'a loss coefficient counts once; pandapipes counts it in every section',
      row.id,
    );
  return { length: 1000 * row.notNegative('length_km'), diameter, roughness, lossCoefficient };
}
