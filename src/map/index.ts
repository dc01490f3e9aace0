import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { ValidationResult } from '../network/result.js';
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
    bottlenecks: result.diagnosis?.bottlenecks,
    limits: nomination && pressureLimits(network, nomination),
    tolerances: result.tolerances,
  });
  return sceneToSvg(scene, network.title, result);
}
