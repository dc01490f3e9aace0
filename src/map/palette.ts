import { clamp } from './geometry.js';

export const INK = '#1b2733';
export const PAPER = '#ffffff';
export const BACKGROUND = '#f7f8f6';
export const MUTED = '#55626f';
export const NEUTRAL = '#a3aeb8';
export const ALERT = '#c5221f';
export const CHANGE = '#b5179e';
export const SELECTION = '#0b57d0';

/** Colours from light to dark, so that their order survives colour blindness and grey print. */
export type Ramp = readonly string[];

const RAMP_STEPS = 32;

function ramp(...stops: [number, number, number][]): Ramp {
  return Array.from({ length: RAMP_STEPS }, (_, step) => {
    const place = (step / (RAMP_STEPS - 1)) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const channels = stops[below].map((value, channel) =>
      Math.round(value + (place - below) * (stops[below + 1][channel] - value)),
    );
    return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
  });
}

export const PRESSURE_RAMP = ramp(
  [222, 190, 60],
  [104, 186, 98],
  [26, 152, 142],
  [40, 98, 168],
  [66, 28, 120],
);
export const MARGIN_RAMP = ramp([200, 215, 225], [240, 190, 110], [228, 112, 48], [140, 20, 60]);

export const colourAt = (colours: Ramp, share: number): string =>
  colours[Math.round(clamp(share || 0, 0, 1) * (colours.length - 1))];
