import type { Arc, ArcState, DecisionGroup, Switch } from '../../network/network.js';
import { isSwitchable } from '../../network/states.js';
import type { ErrorList } from '../error-list.js';
import { unknownId } from '../nearest.js';
import { quote } from '../text.js';
import type { WarningList } from '../warnings.js';
import { ARC_KINDS } from './net-arcs.js';
import { byId, type XmlElement } from './xml/element.js';
import { choiceOf, flagOf } from './xml/values.js';

const DIRECTIONS = {
  0: 'forward',
  forward: 'forward',
  false: 'forward',
  1: 'backward',
  backward: 'backward',
  true: 'backward',
} as const;
const DIRECTION_NAMES = Object.keys(DIRECTIONS) as `${keyof typeof DIRECTIONS}`[];

/** Reads a .cdf file. */
export function readDecisionGroups(
  root: XmlElement,
  arcs: readonly Arc[],
  warnings: WarningList,
  errors: ErrorList,
): DecisionGroup[] {
  const arcsById = new Map(arcs.map((arc) => [arc.id, arc]));
  const readSwitches = (decision: XmlElement): Switch[] =>
    errors.each(decision.children.filter(isSwitch), (element) => {
      const id = element.requiredAttribute('id');
      const arc = arcsById.get(id);
      if (!arc) warnings.add('switch-skipped', 'a switch for an arc that the network lacks is skipped', id);
      return arc && readSwitch(element, arc);
    });

  refuseStrangers(root, 'decisionGroup');
  return errors.each(byId(root.all('decisionGroup'), errors), ([id, group]) => {
    refuseStrangers(group, 'decision');
    const decisions = Array.from(byId(group.all('decision'), errors), ([id, decision]) => ({
      id,
      switches: readSwitches(decision),
    }));
    if (decisions.length === 0) throw group.error('missing-value', '<decision> is missing');
    return { id, decisions };
  });
}

function isSwitch(element: XmlElement): boolean {
  return (
    ARC_KINDS.includes(element.name) ||
    (element.attribute('id') !== undefined && element.attribute('value') !== undefined)
  );
}

/** A misspelt or misplaced group or decision would otherwise vanish, and change the verdict. */
function refuseStrangers(parent: XmlElement, expected: string): void {
  const holdsSwitch = (element: XmlElement): boolean =>
    isSwitch(element) || element.children.some(holdsSwitch);
  const stranger = parent.children.find((child) => child.name !== expected && holdsSwitch(child));
  if (stranger) throw stranger.error('unknown-kind', `expected <${expected}> within <${parent.name}>`);
}

function readSwitch(element: XmlElement, arc: Arc): Switch {
  if (!isSwitchable(arc))
    throw element.error('invalid-value', `this arc is a ${arc.kind}, which cannot be switched`);
  const result: Switch = { arc: arc.id, open: flagOf(element, 'value') };
  const modes: ArcState[] = arc.kind === 'valve' ? ['open', 'closed'] : ['active', 'bypass', 'closed'];
  const mode = choiceOf(element, 'mode', modes);
  if (mode) result.mode = mode;
  const direction = choiceOf(element, 'flowDirection', DIRECTION_NAMES);
  if (direction) result.direction = DIRECTIONS[direction];
  const configuration = element.attribute('config');
  if (configuration !== undefined && arc.kind === 'compressorStation') {
    const known = arc.machines?.configurations.map(({ id }) => id);
    if (known && !known.includes(configuration)) {
      const reason = `the station has no configuration ${quote(configuration)}`;
      throw unknownId(element, reason, configuration, known);
    }
    result.configuration = configuration;
  }
  return result;
}
