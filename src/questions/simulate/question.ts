import { requireSetPoints } from '../../network/set-points.js';
import type { Question } from '../question.js';
import { SIMULATION_OPTIONS } from './options.js';

export const simulation: Question = {
  route: 'simulations',
  operationId: 'addSimulation',
  summary:
    'Simulate a nomination: find the pressures and flows at given set points, and the limits that they break',
  options: SIMULATION_OPTIONS,
  example: '--like today.jsonl monday.scn',
  attachments: {
    setPoints: 'Set points as JSON. They replace those of an earlier result, element by element.',
    like: 'An earlier result, whose settings are taken. Without a nomination, so are its flows.',
  },
  check: (network, { setPoints }) => void requireSetPoints(network, setPoints),
  load: async () => (await import('./simulate.js')).simulate,
};
