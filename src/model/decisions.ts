import type { GridDecision, GridGroup } from '../grid/grid.js';
import { demandedFlow, modeMeets } from '../grid/modes.js';
import { NOT_NEGATIVE, range } from '../network/range.js';
import { linear } from './algebra/terms.js';
import type { ModelContext } from './context.js';
import type { ModeModel, SwitchModel } from './switch.js';
import { partsOf, type SoftRows } from './violations.js';

const DECISION_WEIGHT = 10;

export interface DemandModel {
  owner: SwitchModel;
  permitted: ModeModel[];
  direction: SoftRows;
}

export interface GroupModel {
  group: GridGroup;
  /** By decision. */
  demands: DemandModel[][];
  pairs: number[];
}

/** Shares that add up to 1, each complementary to the violation of its decision. */
export function addGroup(
  context: ModelContext,
  group: GridGroup,
  switches: readonly (SwitchModel | undefined)[],
): GroupModel {
  const { builder, violations } = context;
  const demands = group.decisions.map((decision) => describeDemands(decision, switches));
  const characteristics = demands.map((own) =>
    own.flatMap(({ owner, permitted, direction }) => {
      const isFree = permitted.length === owner.modes.length;
      const state = isFree ? undefined : owner.characteristic(permitted);
      return [...(state ? [state] : []), ...partsOf(direction)];
    }),
  );
  if (characteristics.some((parts) => parts.length === 0)) return { group, demands, pairs: [] };

  const shares = demands.map(() => builder.variable(NOT_NEGATIVE, 1 / demands.length));
  builder.row(
    shares.map((share) => linear(1, share)),
    range(1),
  );
  const pairs = shares.map((share, at) =>
    violations.either(share, violations.sum(characteristics[at]), DECISION_WEIGHT),
  );
  return { group, demands, pairs };
}

function describeDemands(
  { demands }: GridDecision,
  switches: readonly (SwitchModel | undefined)[],
): DemandModel[] {
  return demands.map(({ arc, setting }) => {
    const owner = switches[arc]!;
    const permitted = owner.modes.filter(({ mode }) => modeMeets(mode, setting));
    return { owner, permitted, direction: owner.flowWithin(demandedFlow(setting)) };
  });
}
