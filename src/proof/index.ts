export type { CloseUp } from './close-up/close-up.js';
export { explainConflict, shortList } from './explain/index.js';
export { isUpper, variableOf, type Claim, type Step } from './journal/argument.js';
export { Prover, type Refutation, type Retraced } from './prover.js';
export { findRoot, tighten, type Root } from './tighten.js';
