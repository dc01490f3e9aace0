import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import { sharedIntegers, type Plan } from './plan.js';
import { DEAD, FINISHED, STARTED, type Order, type SupervisorSetup } from './protocol.js';
import type { Share, Task, Wait } from './share.js';
import { programUrl, spawn } from './spawn.js';

/** For a problem and its restoration. Nothing tells when a solver is done with, so newer plans evict older. */
const SEATS = 2;
const WATCH_MILLISECONDS = 50;
const START_MILLISECONDS = 30_000;

/** The workers that help the calling thread. */
export class Team {
  private readonly signals = sharedIntegers(3);
  private readonly orders: MessagePort[];
  private readonly causes = new MessageChannel();
  private readonly supervisor: Worker;
  private readonly deadline = performance.now() + START_MILLISECONDS;
  /** The one used longest ago comes first. */
  private readonly seats = new Map<Plan, number>();

  constructor(workerCount: number, program = programUrl('worker')) {
    const channels = Array.from({ length: workerCount }, () => new MessageChannel());
    const orders = channels.map(({ port2 }) => port2);
    const setup: SupervisorSetup = { program, signals: this.signals, orders, causes: this.causes.port2 };
    this.orders = channels.map(({ port1 }) => port1);
    this.supervisor = spawn(programUrl('supervisor'), setup, [...orders, setup.causes]);
    this.supervisor.on('error', () => this.dismiss()).unref();
  }

  get isAlive(): boolean {
    return Atomics.load(this.signals, DEAD) === 0;
  }

  /** Whether the workers still have the plan's factors. */
  holds(plan: Plan): boolean {
    return this.seats.has(plan);
  }

  /** Returns when the workers' shares and the caller's `own` are done. */
  run(task: Task, plan: Plan, own: Share): void {
    const order: Order = { task, plan: this.holds(plan) ? undefined : plan, seat: this.seatFor(plan) };
    plan.progress.fill(0);
    Atomics.store(this.signals, FINISHED, 0);
    try {
      for (const port of this.orders) port.postMessage(order);
      own.run(task, this.wait);
      this.wait(this.signals, FINISHED, this.orders.length);
    } catch (error) {
      this.dismiss();
      throw error;
    }
  }

  /** The workers end with their supervisor. */
  dismiss(): void {
    Atomics.store(this.signals, DEAD, 1);
    void this.supervisor.terminate();
  }

  private seatFor(plan: Plan): number {
    const { seats } = this;
    const [oldest] = seats.keys();
    const leaving = seats.has(plan) || seats.size < SEATS ? plan : oldest;
    const seat = seats.get(leaving) ?? seats.size;
    seats.delete(leaving);
    seats.set(plan, seat);
    return seat;
  }

  private readonly wait: Wait = (cells, index, goal) => {
    for (let seen; (seen = Atomics.load(cells, index)) < goal;) {
      if (!this.isAlive) {
        const cause = receiveMessageOnPort(this.causes.port1)?.message as string | undefined;
        throw new Error(`A worker of the cyclic reduction died: ${cause ?? 'cause unknown'}`);
      }
      if (!Atomics.load(this.signals, STARTED) && performance.now() > this.deadline)
        throw new Error('The workers of the cyclic reduction did not start.');
      Atomics.wait(cells, index, seen, WATCH_MILLISECONDS);
    }
  };
}

const teams = new Map<number, Team>();

/** Solves are synchronous, so all solvers with the same number of workers can use one team. */
export function teamOf(workerCount: number): Team {
  let team = teams.get(workerCount);
  if (!team?.isAlive) {
    team?.dismiss();
    teams.set(workerCount, (team = new Team(workerCount)));
  }
  return team;
}
