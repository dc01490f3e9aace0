export const minimize = {
  type: 'choice',
  placeholder: 'objective',
  values: ['fuel'],
  help: 'Where feasible, look for the operation that needs the least of it.',
  otherwise: 'by default the first operation found is given',
} as const;
