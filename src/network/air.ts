/** In bar, at a height in m: the standard atmosphere. */
export const airPressure = (height: number): number => 1.01325 * (1 - (0.0065 * height) / 288.15) ** 5.255;
