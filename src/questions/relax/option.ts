export const relax = {
  type: 'flag',
  label: 'If not feasible, find pressure limits that would do',
  help: 'Where not feasible, look for the fewest and smallest changes of pressure limits that make it so.',
} as const;
