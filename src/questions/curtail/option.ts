export const curtail = {
  type: 'flag',
  label: 'If not feasible, find a curtailment',
  help: 'Where not feasible, look for a small balanced cut of entries and exits that is.',
} as const;
