import { validateCase } from '../../test/support/grids.js';
import { withNodeLimits } from '../../test/support/node-limits.js';
import { quantile } from '../gaslib/tables.js';

/** In bar. Beyond the range of the gas law, nothing could be proved. */
const DROPPED_UPPER = 200;

const median = (values: number[]) => Number(quantile(values, 0.5)?.toPrecision(3));

function against(cases, share: number, plus = 0) {
  const near = cases.filter(({ value, best }) => value <= (1 + share) * best + plus).length;
  return `${near} within ${100 * share} %`;
}

const hasBest = (cases) => cases.some(({ best }) => best !== undefined);
const span = (cases) =>
  [0, 1]
    .map((share) =>
      quantile(
        cases.map(({ value, best }) => value / best),
        share,
      ).toFixed(3),
    )
    .join(' to ');

export const KINDS = {
  fuel: {
    reference: 'least-fuel.csv',
    options: { minimize: 'fuel' },
    valueOf: ({ optimum }) => optimum.value,
    quality: (cases) =>
      (hasBest(cases) ? `${against(cases, 0.01)}, ${against(cases, 0.05)}, ratios ${span(cases)}; ` : '') +
      `median saving ${median(cases.map(({ result: { optimum } }) => (100 * optimum.saving) / optimum.first.value || 0))} %`,
  },
  cut: {
    reference: 'least-cut.csv',
    options: { curtail: true },
    valueOf: ({ curtailment }) => curtailment?.total,
    note: ({ curtailment }) => `${curtailment?.nodes.length} nodes`,
    quality: (cases) =>
      (hasBest(cases) ? `${against(cases, 0.05, 1)} plus 1, ratios ${span(cases)}; ` : '') +
      `median ${median(cases.map(({ value }) => value))} at ${median(cases.map(({ result }) => result.curtailment.nodes.length))} nodes`,
  },
  relax: {
    reference: 'least-cut.csv',
    options: { relax: true },
    valueOf: ({ relaxation }) => relaxation?.limits.length,
    note: ({ relaxation }) =>
      relaxation?.limits.reduce((sum, { given, needed }) => sum + Math.abs(given - needed), 0),
    quality: (cases) => `median ${median(cases.map(({ value }) => value))} limits`,
  },
  conflict: {
    reference: 'least-cut.csv',
    options: {},
    valueOf: ({ diagnosis }) => diagnosis.conflict?.limits.length,
    note: ({ summary }) => summary,
    quality(cases) {
      const verdicts = cases.map(({ given, result }) => {
        const highest = Math.max(...given.network.nodes.map(({ pressure }) => pressure.upper));
        const dropped = withNodeLimits(given, result.diagnosis.conflict.limits, {
          lower: 0,
          upper: Math.max(highest, DROPPED_UPPER),
        });
        return validateCase(dropped, { timeLimit: 10, gasLaw: result.gas.law }).verdict;
      });
      const count = (wanted) => `${verdicts.filter((verdict) => verdict === wanted).length} ${wanted}`;
      return `median ${median(cases.map(({ value }) => value))} limits; with these alone ${['infeasible', 'undecided', 'feasible'].map(count).join(', ')}`;
    },
  },
};
