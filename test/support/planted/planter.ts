import type { GasProperties } from '../../../src/network/network.js';
import { GasLaws } from '../../../src/verify/laws.js';
import type { PlantOptions } from '../planted.js';
import { blended } from '../gases.js';
import { Random } from './random.js';
import type { Site } from './sketch.js';

const ATMOSPHERE = 1.01325;

export const wideFloor = (pressure: number): number => (pressure > ATMOSPHERE ? ATMOSPHERE : 0);

/** What the steps of planting share: the gas, the random numbers, and how limits are drawn around a value. */
export class Planter {
  readonly random: Random;
  readonly gas: GasProperties;
  readonly laws: GasLaws;
  readonly ambientCelsius: number;
  /** What stands for 1 bar of a transport network. */
  readonly bar: number;
  /** Pressures are scaled above this one. */
  readonly base: number;
  /** The flow at Re = 2320, for each metre of diameter. */
  readonly criticalFlow: number;

  constructor(
    seed: number,
    readonly options: Required<PlantOptions>,
  ) {
    const random = (this.random = new Random(seed));
    const natural = {
      normDensity: random.between(0.74, 0.84),
      molarMass: random.between(16.8, 18.8),
      pseudocriticalPressure: random.between(45, 47),
      pseudocriticalTemperature: random.between(186, 202),
      gasTemperature: random.between(275, 295),
    };
    this.gas = blended(options.blend, natural);
    const law = options.lawOf(this.gas);
    this.laws = new GasLaws(this.gas, law);
    this.criticalFlow = (2320 * Math.PI * law.viscosity) / (4 * this.laws.massFlow(1));
    this.base = options.pressure < 3 ? ATMOSPHERE : 0;
    this.bar = (options.pressure - this.base) / 55;
    this.ambientCelsius = random.integer(-10, 30);
  }

  readonly nodeId = ({ rank }: Site) => `node_${rank + 1}`;

  /** A lower limit for a pressure: a tight one, or `wide`. */
  floor(value: number, wide = wideFloor(value), share = 1): number {
    const tight = this.random.chance(share * this.options.boundedShare);
    return tight ? Math.max(value - this.bar * this.room(), wide) : wide;
  }

  ceiling(value: number, share = 1): number {
    return this.random.chance(share * this.options.boundedShare)
      ? value + this.bar * this.room()
      : this.options.wideLimit;
  }

  feedCeiling(value: number): number {
    return this.ceiling(value, this.options.boundedFeeds ? Infinity : 1);
  }

  scaled(pressure: number, ratio: number): number {
    return this.base + (pressure - this.base) * ratio;
  }

  /** A distance from the critical flow at which the jump still holds: none, any, or nearly all. */
  jumpOffset(): number {
    return 0.999e-5 * this.random.pick([0, 1, -1, this.random.between(-1, 1)]);
  }

  flowsAround(flow: number) {
    const reach = 10 * this.options.flowScale;
    return { lower: flow - reach * this.room(), upper: flow + reach * this.room() };
  }

  /** The factor between a machine's operating point and one of its limits. */
  margin(): number {
    return 1 + Math.min(0.1 * this.room(), 0.5);
  }

  private room(): number {
    return this.options.slack * this.random.next();
  }
}
