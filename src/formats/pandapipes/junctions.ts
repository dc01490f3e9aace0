import { airPressure } from '../../network/air.js';
import type { NetworkNode } from '../../network/network.js';
import type { SavedNet } from './document.js';
import type { Row } from './table.js';

const ROOM_TEMPERATURE = 293.15;
/** In m: the standard atmosphere's formula ends here. */
const GREATEST_HEIGHT = 11_000;
const LOAD_SIGNS = { sink: 1, mass_storage: 1, source: -1 };

/** A junction, with all that is attached to it and in service. */
export interface Junction {
  id: string;
  /** Its place among all junctions. */
  at: number;
  height: number;
  temperature: number;
  inService: boolean;
  position?: NetworkNode['position'];
  /** In kg/s, out of the network. Undefined where nothing is attached. */
  load?: number;
  hasSink?: boolean;
  /** Absolute, and held by an external grid. */
  pressure?: number;
}

export class Junctions {
  readonly all: Junction[];
  private readonly byIndex = new Map<number, Junction>();

  constructor(net: SavedNet) {
    let rows = 0;
    this.all = net.each('junction', (row) => {
      const junction: Junction = {
        id: String(row.index),
        at: rows++,
        height: row.number('height_m', 0),
        temperature: row.positive('tfluid_k', ROOM_TEMPERATURE),
        inService: row.inService,
        position: undefined,
        load: undefined,
        hasSink: false,
        pressure: undefined,
      };
      if (Math.abs(junction.height) > GREATEST_HEIGHT)
        throw row.error('invalid-value', `height_m is ${junction.height}, which is not on the ground`);
      this.byIndex.set(row.index, junction);
      return junction;
    });
    // Whatever ends at a faulty junction would fail too.
    if (this.all.length < rows) net.errors.stopIfAny();
    this.place(net);
    this.attachLoads(net);
    this.attachExternalGrids(net);
  }

  /** The junction that a cell names. */
  at(row: Row, column: string): Junction {
    const junction = this.byIndex.get(row.number(column));
    if (junction) return junction;
    throw row.error('unknown-id', `${column} is ${row.number(column)}, but there is no such junction`);
  }

  /** A point between a junction and an element, which pandapipes does without. */
  addBeside({ height, temperature, position }: Junction, id: string): Junction {
    const junction = { id, at: this.all.length, height, temperature, position, inService: true };
    this.all.push(junction);
    return junction;
  }

  private place(net: SavedNet): void {
    for (const row of net.rows('junction_geodata')) {
      const junction = this.byIndex.get(row.index);
      const x = row.cell('x');
      const y = row.cell('y');
      if (junction && Number.isFinite(x) && Number.isFinite(y))
        junction.position = { x: Number(x), y: Number(y) };
    }
  }

  private attachLoads(net: SavedNet): void {
    for (const [table, sign] of Object.entries(LOAD_SIGNS)) {
      net.each(table, (row) => {
        if (!row.inService) return;
        const junction = this.at(row, 'junction');
        if (!row.table.columns.has('mdot_kg_per_s'))
          throw row.error('missing-value', 'mdot_kg_per_s is missing');
        if (row.cell('mdot_kg_per_s') === undefined)
          net.warnings.add('blank-flow', 'an empty flow is read as 0', row.id);
        junction.load =
          (junction.load ?? 0) + sign * row.number('mdot_kg_per_s', 0) * row.number('scaling', 1);
        junction.hasSink ||= table === 'sink';
      });
    }
  }

  /** Several at one junction hold it at their mean, as in pandapipes. */
  private attachExternalGrids(net: SavedNet): void {
    const [pressures, temperatures] = [new Map<Junction, number[]>(), new Map<Junction, number[]>()];
    const add = (to: Map<Junction, number[]>, at: Junction, value: number) =>
      (to.get(at) ?? to.set(at, []).get(at)!).push(value);
    net.each('ext_grid', (row) => {
      const junction = row.inService && this.at(row, 'junction');
      if (!junction || !junction.inService) return;
      const type = row.cell('type') ?? 'pt';
      if (type !== 'p' && type !== 't' && type !== 'pt' && type !== 'tp')
        throw row.error('invalid-value', 'type must be "p", "t" or "pt"');
      if (type !== 't') add(pressures, junction, absolutePressure(row, 'p_bar', junction));
      if (type !== 'p') add(temperatures, junction, row.positive('t_k', junction.temperature));
    });
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
    for (const [junction, values] of temperatures) junction.temperature = mean(values);
    for (const [junction, values] of pressures) {
      junction.pressure = mean(values);
      if (values.some((value) => value !== values[0]))
        net.warnings.add(
          'value-ignored',
          'external grids at one junction differ; their mean pressure holds',
          junction.id,
        );
    }
  }
}

/** pandapipes states pressures over that of the air at the junction. */
export function absolutePressure(row: Row, column: string, { height }: Junction): number {
  const pressure = row.number(column) + airPressure(height);
  if (pressure > 0) return pressure;
  throw row.error('invalid-value', `${column} is ${row.number(column)}, which is below a vacuum`);
}
