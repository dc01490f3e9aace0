/** Flows are volumes at normal conditions in 1000 m³/h, masses in kg/h, powers in kW, pressures in absolute bar. */
export type Measure = 'flow' | 'mass' | 'power' | 'pressure';

/** A kind of quantity: its units by GasLib's names, and how each converts to the unit used inside. */
export interface Dimension {
  units: ReadonlyMap<string, Conversion>;
  /** What a missing `unit` attribute stands for. */
  defaultUnit: string;
  /** The measures whose units it takes under their everyday names, and how such a unit converts here. */
  measures?: Partial<Record<Measure, (conversion: Conversion) => Conversion>>;
}

export type Conversion = readonly [factor: number, offset?: number];

export const ATMOSPHERE_BAR = 1.01325;
export const ZERO_CELSIUS = 273.15;

function quantity(
  defaultUnit: string,
  units: Record<string, Conversion> = { [defaultUnit]: [1] },
  measures?: Dimension['measures'],
): Dimension {
  return { defaultUnit, units: new Map(Object.entries(units)), measures };
}

export function convert(value: number, [factor, offset = 0]: Conversion): number {
  return value * factor + offset;
}

const same = (conversion: Conversion) => conversion;

export const PRESSURE = quantity(
  'barg',
  { bar: [1], barg: [1, ATMOSPHERE_BAR], Pa: [1e-5] },
  { pressure: same },
);
export const PRESSURE_DIFFERENCE = quantity(
  'bar',
  { bar: [1], barg: [1], Pa: [1e-5] },
  { pressure: ([factor]) => [factor] },
);
export const FLOW = quantity(
  '1000m_cube_per_hour',
  { '1000m_cube_per_hour': [1], m_cube_per_hour: [1e-3], m_cube_per_s: [3.6] },
  { flow: same },
);
/** A value stays in the measure of its unit, since the gas is not known until the whole nomination is. */
export const SCENARIO_FLOW: Dimension = {
  ...FLOW,
  defaultUnit: 'm_cube_per_s',
  measures: { flow: same, mass: same, power: same },
};
export const LENGTH = quantity('m', { m: [1], meter: [1], km: [1e3], cm: [1e-2], mm: [1e-3] });
export const TEMPERATURE = quantity('K', {
  K: [1],
  Celsius: [1, ZERO_CELSIUS],
  Fahrenheit: [5 / 9, (459.67 * 5) / 9],
});
export const POWER = quantity('kW', { kW: [1], W: [1e-3], MW: [1e3], mW: [1e-6] }, { power: same });
export const DENSITY = quantity('kg_per_m_cube');
export const MOLAR_MASS = quantity('kg_per_kmol');
export const CALORIFIC_VALUE = quantity('MJ_per_m_cube');
export const SPEED = quantity('per_min');
export const VOLUME = quantity('m_cube');
export const TORQUE = quantity('kNm');
