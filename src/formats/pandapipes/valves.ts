import { ANY } from '../../network/range.js';
import type { SavedNet } from './document.js';
import { type Junction, type Junctions } from './junctions.js';
import type { Row } from './table.js';

import { diameterOf, pipeBetween, type Branch } from './pipes.js';

export function readValves(net: SavedNet, junctions: Junctions, pipes: readonly Branch[]): Branch[] {
  let pipeEnds: PipeEnds | undefined;
  const read = (row: Row): Branch[] => {
    const isOld = !row.table.columns.has('element');
    const from = junctions.at(row, isOld ? 'from_junction' : 'junction');
    const target = isOld ? 'ju' : row.cell('et');
    if (target !== 'ju' && target !== 'pi') throw row.error('invalid-value', 'et must be "ju" or "pi"');
    const to =
      target === 'ju'
        ? junctions.at(row, isOld ? 'to_junction' : 'element')
        : (pipeEnds ??= new PipeEnds(net, junctions, pipes)).detach(row, from);
    if (!to) return [];
    if (row.flag('opened') && !row.inService)
      net.warnings.add(
        'model-differs',
        'a valve out of service is closed; pandapipes goes by opened alone',
        row.id,
      );

    const { id } = row;
    const lossCoefficient = row.notNegative('loss_coefficient', 0);
    // The model's valve ties two pressures. A pipe without length takes the loss, and the weight of the gas.
    const outlet =
      lossCoefficient > 0 || from.height !== to.height ? junctions.addBeside(from, `${id}_outlet`) : to;
    const valve: Branch = {
      arc: { id, kind: 'valve', from: from.id, to: outlet.id, flow: ANY, pressureDifferentialMax: Infinity },
      from,
      to: outlet,
      setting: { id, state: row.flag('opened') && row.inService ? 'open' : 'closed' },
    };
    if (outlet === to) return [valve];
    return [
      valve,
      pipeBetween(`${id}_loss`, outlet, to, {
        length: 0,
        diameter: diameterOf(row),
        roughness: 0,
        lossCoefficient,
      }),
    ];
  };
  return net.each('valve', read).flat();
}

/** Makes room for the valves that sit between a junction and a pipe. */
class PipeEnds {
  private readonly known: ReadonlySet<string>;
  private readonly pipes: ReadonlyMap<string, Branch>;

  constructor(
    net: SavedNet,
    private readonly junctions: Junctions,
    pipes: readonly Branch[],
  ) {
    this.known = new Set(net.rows('pipe').map(({ id }) => id));
    this.pipes = new Map(pipes.map((pipe) => [pipe.arc.id, pipe]));
  }

  /** The pipe's new end, which valves in the same place share. Undefined if the pipe is out of service. */
  detach(valve: Row, junction: Junction): Junction | undefined {
    const index = valve.number('element');
    if (!this.known.has(`pipe_${index}`))
      throw valve.error('unknown-id', `element is ${index}, but there is no such pipe`);
    const pipe = this.pipes.get(`pipe_${index}`);
    if (!pipe) return undefined;
    const id = `pipe_${index}_at_${junction.id}`;
    const end = (['from', 'to'] as const).find((side) => pipe[side] === junction || pipe[side].id === id);
    if (!end) throw valve.error('invalid-value', `pipe ${index} does not end at junction ${junction.id}`);
    if (pipe[end] === junction) pipe[end] = this.junctions.addBeside(junction, id);
    pipe.arc[end] = id;
    return pipe[end];
  }
}
