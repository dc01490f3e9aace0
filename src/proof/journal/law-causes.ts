// The bounds that a law's conclusion rests on. Each is found as those that refute the conclusion's opposite.

import type { Box } from '../box.js';
import { ArcBounds } from '../laws/arc-bounds.js';
import { Balance } from '../laws/balance.js';
import { Conduit } from '../laws/conduit.js';
import type { Deciding } from '../laws/deciding.js';
import type { BoxLaw } from '../laws/law.js';
import { Switching } from '../laws/switching.js';
import { optionsOf } from '../variables.js';
import { isUpper, opposite, type Bound, type Cause, type Claim, type Rule } from './argument.js';
import type { Names } from './names.js';

/** How far beyond a claim its opposite is taken to begin, so that the law's own rounding does not blur it. */
const CLEARANCE = 1e-6;
const SIDES = ['fromLower', 'fromUpper', 'toLower', 'toUpper', 'flowLower', 'flowUpper'] as const;

/** For the box as it is now. */
export function lawCause(law: BoxLaw, box: Box, names: Names): Cause {
  if (law instanceof Conduit) return conduitCause(law, box, names);
  if (law instanceof Switching) return switchingCause(law, box, names);
  return law instanceof Balance ? balanceCause(law, box, names) : decidingCause(law as Deciding, box, names);
}

/** A monotone law can be broken in two ways. `likelier` is the one for an empty box. */
function twoWays(rule: () => Rule, first: () => Bound[], isFirstLikelier: boolean): Cause {
  return {
    justify(claims, needs) {
      const bounds = first();
      const claim = claims.at(0);
      const isFirst = claim ? bounds.includes(opposite(claim.bound)) : isFirstLikelier;
      for (const bound of isFirst ? bounds : bounds.map(opposite))
        if (opposite(bound) !== claim?.bound) needs.add(bound);
      return rule();
    },
  };
}

function conduitCause(law: Conduit, { lower, upper, empty }: Box, names: Names): Cause {
  const { from, to } = law.arc;
  const rule = (): Rule => ({ name: 'arc', arc: names.arcOfFlow(law.flow) });
  const tooLittleDrive = () => [names.upper(from), names.lower(to), names.lower(law.flow)];
  if (from !== to)
    return twoWays(
      rule,
      tooLittleDrive,
      empty && law.drive(upper[from], lower[to]) < law.loss(lower[law.flow]),
    );
  return {
    justify(_claims, needs) {
      for (const variable of [from, law.flow]) needs.add(names.lower(variable)).add(names.upper(variable));
      return rule();
    },
  };
}

function balanceCause({ variables, signs, nodes, supply }: Balance, box: Box, names: Names): Cause {
  const leastOutflow = () =>
    variables.reduce((sum, flow, at) => sum + (signs[at] > 0 ? box.lower[flow] : -box.upper[flow]), 0);
  return twoWays(
    () => ({ name: 'balance', nodes: nodes.map((node) => names.of(node)) }),
    () => variables.map((flow, at) => (signs[at] > 0 ? names.lower(flow) : names.upper(flow))),
    box.empty && leastOutflow() > supply.upper,
  );
}

/** In the order of `SIDES`. */
export function boundsAround({ arc, flow }: Conduit | Switching, names: Names): Bound[] {
  return [arc.from, arc.to, flow].flatMap((variable) => [names.lower(variable), names.upper(variable)]);
}

/** Lifts one bound after the other, and keeps those without which some mode would fit. */
function switchingCause(law: Switching, box: Box, names: Names): Cause {
  const then = law.boundsIn(box, new ArcBounds());
  const wasOpen = box.openOptions(law.choice);
  return {
    justify(claims, needs) {
      const claim: Claim | undefined = claims.at(0);
      const bounds = boundsAround(law, names);
      const own = wasOpen.find((option) => names.upper(option) === claim?.bound);
      const values = SIDES.map((side) => then[side]);
      const isFixed = bounds.map((bound) => opposite(bound) === claim?.bound);
      if (claim)
        isFixed.forEach(
          (is, at) => is && (values[at] = claim.value + (isUpper(claim.bound) ? CLEARANCE : -CLEARANCE)),
        );
      const fits = (option: number): boolean => {
        const trial = new ArcBounds();
        SIDES.forEach((side, at) => (trial[side] = values[at]));
        return law.fit(law.modeOf(option), trial);
      };
      const refuted = own === undefined ? wasOpen : [own];
      const lifted = [1e-3, law.highestPressure, 1e-3, law.highestPressure, -Infinity, Infinity];
      const isRepeatable = law.arc.from !== law.arc.to && !refuted.some(fits);
      bounds.forEach((bound, at) => {
        if (isFixed[at]) return;
        const value = values[at];
        values[at] = isUpper(bound) ? Math.max(value, lifted[at]) : Math.min(value, lifted[at]);
        if (isRepeatable && !refuted.some(fits)) return;
        values[at] = value;
        needs.add(bound);
      });
      if (own === undefined) {
        const harmless = optionsOf(law.choice).filter(
          (option) => wasOpen.includes(option) || !(law.modeOf(option).interior || fits(option)),
        );
        for (const bound of names.allBut(law.choice, harmless)) needs.add(bound);
      }
      return { name: 'arc', arc: names.arcOfFlow(law.flow) };
    },
  };
}

function decidingCause({ choice, demands }: Deciding, box: Box, names: Names): Cause {
  const open = box.openOptions(choice);
  const states = demands.map(({ modes, flow }) => ({ open: box.openOptions(modes), flow: box.range(flow) }));
  const against = (decision: number): Bound[] => {
    for (const [at, { flow, modes, permits, directions }] of demands.entries()) {
      const allowed = (option: number) => permits[decision][option - modes.first];
      if (!states[at].open.some(allowed))
        return names.allBut(
          modes,
          optionsOf(modes).filter((option) => !allowed(option)),
        );
      if (directions[decision].lower > states[at].flow.upper) return [names.upper(flow)];
      if (directions[decision].upper < states[at].flow.lower) return [names.lower(flow)];
    }
    return [];
  };
  return {
    justify(claims, needs) {
      const own = open.find((option) => names.upper(option) === claims.at(0)?.bound);
      for (const bound of own === undefined ? names.allBut(choice, open) : against(own - choice.first))
        needs.add(bound);
      return { name: 'group', group: names.group(choice) };
    },
  };
}
