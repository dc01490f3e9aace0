// What networks and nominations both speak of.

export interface GasProperties {
  /** kg/m³ */
  normDensity: number;
  /** kg/kmol */
  molarMass: number;
  pseudocriticalPressure: number;
  pseudocriticalTemperature: number;
  gasTemperature: number;
}

export type ArcState = 'open' | 'closed' | 'bypass' | 'active';
