// The prover refutes nothing that the verifier could accept. So a nomination that misses its machines' limits by
// less than their tolerance is decided only by an operation that uses it.

import { copyMode, type Mode } from '../grid/grid.js';
import type { CompressorUnit } from '../network/machines.js';
import { range } from '../network/range.js';

/** Most of the verifier's 0.1 %. The rest is for the polish. */
const MORE = 1.00097;

const times = (factor: number, coefficients: readonly number[]) => coefficients.map((each) => factor * each);

/** The mode with machines that can do a little more. */
export function withStrongerMachines(mode: Mode): Mode {
  const { interior } = mode;
  if (!interior?.configuration) return mode;
  const { id, stages } = interior.configuration;
  return copyMode(mode, {
    interior: { ...interior, configuration: { id, stages: stages.map((units) => units.map(stronger)) } },
  });
}

function stronger(unit: CompressorUnit): CompressorUnit {
  const { powerFunction, power } = unit.drive;
  const drive = {
    ...unit.drive,
    powerFunction: times(MORE, powerFunction),
    power: range(power.lower / MORE, power.upper * MORE),
  };
  const speed = range(unit.speed.lower / MORE, unit.speed.upper * MORE);
  if (unit.kind === 'turbo') {
    const [speedIsolines, surgeLine] = [unit.speedIsolines, unit.surgeLine].map((each) => times(MORE, each));
    return { ...unit, drive, speed, speedIsolines, surgeLine, chokeLine: times(1 / MORE, unit.chokeLine) };
  }
  return {
    ...unit,
    drive,
    speed,
    operatingVolume: MORE * unit.operatingVolume,
    maximalCompressionRatio: MORE * unit.maximalCompressionRatio,
    maximalTorque: MORE * MORE * unit.maximalTorque,
  };
}
