export const certify = {
  type: 'flag',
  label: 'If infeasible, add a certificate',
  help: 'Where infeasible, add a proof that `gasnova verify` checks.',
} as const;
