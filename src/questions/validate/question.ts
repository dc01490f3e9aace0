import type { Question } from '../question.js';
import { VALIDATION_OPTIONS } from './options.js';

export const validation: Question = {
  route: 'validations',
  operationId: 'addValidation',
  summary: 'Validate a nomination: decide whether the network can transport it',
  options: VALIDATION_OPTIONS,
  load: async () => (await import('./validate.js')).validate,
};
