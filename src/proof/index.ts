export { tighten, type TightenOptions } from './tighten.js';
export { explainConflict, type Explanation } from './explain/index.js';
export { CaseAnalysis, CaseAnalysis as Prover, type ProverStep } from './case-analysis.js';
