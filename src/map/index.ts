import type { Day } from '../network/day.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import { restricted } from '../network/restrictions.js';
import type { ValidationResult } from '../network/result.js';
import { bottlenecksOf } from '../report/planning.js';
import { renderDaySvg } from './chart/svg.js';
import { pressureLimits } from './limits.js';
import { buildScene } from './scene.js';
import { sceneToSvg } from './svg/document.js';

/**
 * The map of a result as a standalone SVG document, without scripts, style sheets or links. With the
 * nomination, the nodes' tooltips give the limits under it instead of the network's own.
 */
export function renderMapSvg(network: Network, result: ValidationResult, nomination?: Nomination): string {
  const scene = buildScene(network, {
    operation: result.operation,
    bottlenecks: bottlenecksOf(result),
    out: result.restrictions?.out,
    limits: nomination && pressureLimits(network, restricted(nomination, result.restrictions)),
    tolerances: result.tolerances,
  });
  return sceneToSvg(scene, network.title, result);
}

/** The map of a nomination's result, or the chart of a day's. */
export const renderSvg = (network: Network, result: ValidationResult, subject: Nomination | Day): string =>
  'periods' in subject ? renderDaySvg(network, result, subject) : renderMapSvg(network, result, subject);
