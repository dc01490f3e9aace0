export { certificateFault } from './certificate/check.js';
export { verifyDay, type DayViolation } from './day.js';
export { fuelOf } from './fuel.js';
export { checkOperation } from './operation.js';
export { CLAIMS, verifyResult, type Claim, type ResultViolation } from './result.js';
export { checkSimulation } from './simulation.js';
export { asStoredResult, type StoredResult } from './stored.js';
export type { Law, Violation } from './violation.js';
