import { solve } from './solve.js';

const networkUpload = () => import('./network-upload.js');
const nominationUpload = () => import('./nomination-upload.js');
const views = () => import('./views.js');

/**
 * Everything that is too slow for an event loop that must stay responsive. The command line needs only
 * the first, so the others are loaded on demand.
 */
export const tasks = {
  solve: () => Promise.resolve(solve),
  answer: async () => (await import('./answer.js')).answer,
  readNetworkUpload: async () => (await networkUpload()).readNetworkUpload,
  describeNetwork: async () => (await networkUpload()).describeNetwork,
  unpackSingle: async () => (await nominationUpload()).unpackSingle,
  unpackBatch: async () => (await nominationUpload()).unpackBatch,
  model: async () => (await views()).model,
  template: async () => (await views()).template,
  workbook: async () => (await views()).workbook,
  nomination: async () => (await views()).nomination,
  day: async () => (await views()).day,
  map: async () => (await views()).map,
  sentFile: async () => (await views()).sentFile,
};
