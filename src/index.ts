// The library's entry: reading, validating and verifying. The interior-point solver is `gasnova/solver`.

export { readDay, readDayFiles } from './formats/day/index.js';
export {
  readNetwork,
  readNomination,
  readNominations,
  type InputFile,
  type NetworkFiles,
} from './formats/index.js';
export type { Formulation, ResistorModel } from './model/formulations.js';
export type * from './network/certificate.js';
export type { Day, Period } from './network/day.js';
export { InputError, type Place } from './network/input-error.js';
export type * from './network/machines.js';
export type * from './network/network.js';
export type * from './network/nomination.js';
export type { Range } from './network/range.js';
export type * from './network/result.js';
export type { Warning } from './network/warning.js';
export { capacity } from './questions/capacity/capacity.js';
export type { CapacityOptions } from './questions/capacity/options.js';
export { validateDay } from './questions/day/day.js';
export type { DayOptions } from './questions/day/options.js';
export type { OutageOptions } from './questions/outages/options.js';
export { outages } from './questions/outages/outages.js';
export { simulate, type SimulationOptions } from './questions/simulate/simulate.js';
export type { ValidationOptions } from './questions/validate/options.js';
export { validate } from './questions/validate/validate.js';
export { prepareNetwork, type PreparedNetwork } from './search/task.js';
export {
  verifyDay,
  verifyResult,
  type DayViolation,
  type Law,
  type ResultViolation,
} from './verify/index.js';
