import { JumpFormula, type Friction } from '../physics/friction.js';

/**
 * `JumpFormula` with its corners rounded over a share of the pause, so that Newton's method can pass them.
 * With a share of 0 they are still round, but only within the width that the law allows the jump.
 */
export class RoundedJump {
  readonly pause: number;
  private readonly sharp: JumpFormula;
  private readonly radius: number;
  /** A flow that stood quite still would leave the problem singular. */
  private readonly standing: number;
  private readonly corners: readonly number[];

  constructor(friction: Friction, share: number) {
    this.sharp = new JumpFormula(friction);
    const pause = (this.pause = this.sharp.pause);
    const creep = Math.min(friction.jumpWidth / 4, pause / 100);
    this.radius = Math.max(share * pause, creep);
    this.standing = pause / (pause + creep);
    const [foot, top] = [friction.criticalFlow, friction.criticalFlow + pause + creep];
    this.corners = [-top, -foot, foot, top];
  }

  positionOf(flow: number): number {
    return this.sharp.positionOf(flow);
  }

  value(args: Float64Array): number {
    return this.corners.reduce(
      (flow, corner, at) => flow + this.turn(at) * Math.hypot(args[0] - corner, this.radius),
      args[0],
    );
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    gradient[0] = 1;
    hessian[0] = 0;
    this.corners.forEach((corner, at) => {
      const size = Math.hypot(args[0] - corner, this.radius);
      gradient[0] += (this.turn(at) * (args[0] - corner)) / size;
      hessian[0] += (this.turn(at) * this.radius ** 2) / size ** 3;
    });
  }

  /** Half the change of the slope at a corner. */
  private turn(corner: number): number {
    return (corner % 2 === 0 ? -this.standing : this.standing) / 2;
  }
}
