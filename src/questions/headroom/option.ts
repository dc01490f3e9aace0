export const headroom = {
  type: 'flag',
  label: 'If feasible, find the headroom',
  help: 'Where feasible, look for the largest factor by which the flows can be scaled.',
} as const;
