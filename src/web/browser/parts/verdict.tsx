import type { Outcome } from '../../../report/counts.js';
import { Icon } from './icon.js';

export const OUTCOME_NAMES: Record<Outcome, string> = {
  feasible: 'Feasible',
  infeasible: 'Infeasible',
  undecided: 'Undecided',
  failed: 'Failed',
};

export const OutcomeBadge = ({ outcome }: { outcome: Outcome }) => (
  <span class={`badge ${outcome}`}>
    <Icon name={outcome} />
    {OUTCOME_NAMES[outcome]}
  </span>
);
