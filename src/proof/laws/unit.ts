import type { CompressorUnit, PistonCompressor } from '../../network/machines.js';
import type { Gas } from '../../physics/gas.js';
import { headScale, powerLimit, volumeFlow } from '../../physics/machines.js';
import { leastAllowed, mostAllowed } from '../margins.js';
import type { ArcBounds } from './arc-bounds.js';
import { Duty, quadraticMost } from './duty.js';
import { narrowOnMap } from './turbo-map.js';

/** Outward rounding between the pressures and flow of an arc and the quantities of a duty. */
const [LESS, MORE] = [1 - 1e-7, 1 + 1e-7];
/** Keeps the volume flow and the pressure ratio finite where an inlet loss could take all the pressure. */
const LEAST_INLET = 1e-9;

const duty = new Duty();

/** Narrows the bounds across one machine by its limits. Returns the work done. */
export function narrowUnit(
  gas: Gas,
  unit: CompressorUnit,
  ambientCelsius: number,
  bounds: ArcBounds,
): number {
  bounds.meetDrop(-Infinity, 0);
  if (bounds.isEmpty || bounds.fromLower < LEAST_INLET) return 1;
  const { fromLower, fromUpper, toLower, toUpper } = bounds;
  // Between two stages, the pressure may have no bound within the range of the gas law.
  if (!(fromUpper < gas.positiveLimit && fromUpper < gas.densityLimit)) return 1;
  const z = gas.compressibility.between(fromLower, fromUpper);
  const leastScale = headScale(gas) * z.lower;
  const mostScale = headScale(gas) * z.upper;

  duty.leastDensity = gas.massPerFlow / volumeFlow(gas, fromLower, 1);
  duty.mostDensity = gas.massPerFlow / volumeFlow(gas, fromUpper, 1);
  duty.massLower = LESS * gas.massPerFlow * bounds.flowLower;
  duty.massUpper = MORE * gas.massPerFlow * bounds.flowUpper;
  duty.volumeLower = duty.massLower / duty.mostDensity;
  duty.volumeUpper = duty.massUpper / duty.leastDensity;
  const lift = (ratio: number): number => ratio ** gas.headExponent - 1;
  duty.headLower = LESS * leastScale * lift(Math.max(toLower / fromUpper, bounds.floor.ratio, 1));
  duty.headUpper = MORE * mostScale * lift(Math.min(toUpper / fromLower, bounds.ceiling.ratio));
  duty.speedLower = leastAllowed(unit.speed.lower);
  duty.speedUpper = mostAllowed(unit.speed.upper);

  const power = powerLimit(unit.drive, ambientCelsius);
  const work = 5 + (unit.kind === 'turbo' ? narrowOnMap(unit, power, duty) : narrowPiston(unit, power));
  if (duty.isEmpty) {
    bounds.clear();
    return work;
  }

  bounds.meetFlow((LESS * duty.massLower) / gas.massPerFlow, (MORE * duty.massUpper) / gas.massPerFlow);

  bounds.meetFrom(
    gas.pressureAtDensity(
      LESS * Math.max(duty.leastDensity, duty.massLower / duty.volumeUpper || 0),
      fromLower,
    ),
    gas.pressureAtDensity(
      MORE * Math.min(duty.mostDensity, duty.massUpper / duty.volumeLower || Infinity),
      fromUpper,
    ),
  );
  const leastRatio = (1 + (LESS * duty.headLower) / mostScale) ** (1 / gas.headExponent);
  const mostRatio = Math.min(
    (1 + (MORE * duty.headUpper) / leastScale) ** (1 / gas.headExponent),
    unit.kind === 'piston' ? mostAllowed(unit.maximalCompressionRatio) : Infinity,
  );
  bounds.meetRatio(leastRatio, mostRatio);
  return work;
}

function narrowPiston(unit: PistonCompressor, power: number[]): number {
  const swept = unit.operatingVolume / 60;
  duty.meetVolume(leastAllowed(swept * duty.speedLower), mostAllowed(swept * duty.speedUpper));
  if (duty.isEmpty) return 0;
  const slowest = Math.max(duty.speedLower, leastAllowed(duty.volumeLower) / swept || 0);
  const fastest = Math.min(duty.speedUpper, mostAllowed(duty.volumeUpper) / swept || Infinity);
  const available = quadraticMost(power[0], power[1], power[2], slowest, fastest);
  duty.meetPower(unit.drive.power.lower * unit.efficiency, available * unit.efficiency);

  const headByDensity =
    (mostAllowed(unit.maximalTorque) * 2 * Math.PI * unit.efficiency) / unit.operatingVolume;
  duty.meetHead(0, headByDensity / duty.leastDensity);
  if (headByDensity / duty.headLower < duty.mostDensity) duty.mostDensity = headByDensity / duty.headLower;
  return 1;
}
