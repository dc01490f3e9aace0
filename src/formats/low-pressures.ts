// Near the pressure of the air, it matters a great deal what a pressure is measured against.

import type { NetworkNode } from '../network/network.js';
import { ATMOSPHERE_BAR } from './units.js';
import type { WarningList } from './warnings.js';

export interface StatedPressure {
  /** Absolute. */
  bar: number;
  isGauge: boolean;
  unitName?: string;
}

const AIR_BAR_PER_METRE = 0.12e-3;
const LOW_BARG = 1;
/** The share of a limit by which it must be off to be worth a warning. */
const NOTABLE_SHARE = 0.01;
/** Distribution networks state gauge pressures in these, and seldom say so. */
const OFTEN_GAUGE = ['mbar', 'psi'];

export const isLow = (bar: number): boolean => bar < ATMOSPHERE_BAR + LOW_BARG;

/** Warns of a limit at this node that is probably not what its writer meant. */
export function checkLowPressure(
  { bar, isGauge, unitName = '' }: StatedPressure,
  node: NetworkNode,
  warnings: WarningList,
): void {
  if (isGauge && heightMatters(bar, node)) {
    const message =
      `gauge limits under ${LOW_BARG} barg are converted with ${ATMOSPHERE_BAR} bar, but the air has about ` +
      "0.12 mbar less for each metre of a node's height; give these limits as absolute pressures";
    warnings.add('gauge-at-height', message, node.id);
  } else if (OFTEN_GAUGE.includes(unitName) && bar > 0 && bar < ATMOSPHERE_BAR) {
    const message = `${unitName} is absolute, so a limit lies below the air's pressure; for a gauge pressure, write ${unitName}g`;
    warnings.add('below-atmosphere', message, node.id);
  }
}

function heightMatters(bar: number, { height, pressure }: NetworkNode): boolean {
  // 0 barg has no size of its own. It stands for "no limit", unless the node's whole range is low.
  const level = bar === ATMOSPHERE_BAR ? pressure.upper : bar;
  const shift = AIR_BAR_PER_METRE * Math.abs(height);
  return isLow(level) && shift > NOTABLE_SHARE * Math.abs(level - ATMOSPHERE_BAR);
}
