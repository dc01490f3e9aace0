import type { Day, Period } from '../../network/day.js';
import type { Warning } from '../../network/warning.js';

/** The periods' warnings move to the day, each once. */
export function dayOf(id: string, periods: Period[], own: Warning[] = []): Day {
  const warnings = [...own, ...periods.flatMap(({ nomination }) => nomination.warnings)];
  return {
    id,
    periods: periods.map((period) => ({ ...period, nomination: { ...period.nomination, warnings: [] } })),
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
  };
}
