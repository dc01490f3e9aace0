import type { Question } from '../question.js';
import { VALIDATION_OPTIONS } from './options.js';

export const validation: Question = {
  route: 'validations',
  operationId: 'addValidation',
  summary: 'Decide whether a network can transport a nomination',
  options: VALIDATION_OPTIONS,
  load: async () => (await import('./validate.js')).validate,
};
