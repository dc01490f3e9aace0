export { explainConflict, shortList } from './explain/index.js';
export { Prover, type Refutation } from './prover.js';
export { findRoot, tighten, type Root } from './tighten.js';
