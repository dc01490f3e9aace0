import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { CSV_HEADER, CSV_HEADER_WITH_ID, csvRow, csvRowWithId } from '../../src/report/csv.js';
import { textReport } from '../../src/report/text.js';
import { plant } from '../support/planted.js';

const infeasible = {
  nomination: 'monday',
  file: 'week.csv',
  verdict: 'infeasible',
  compressorModel: 'idealized',
  summary: 'The town is "too far", by 3 bar.',
  diagnosis: {
    bottlenecks: [{ id: 'town', message: 'needs 40 bar' }],
    proof: { argument: 'branching', cases: 4 },
  },
  curtailment: { total: 12.5, nodes: [{ id: 'town', nominated: -50, curtailed: -37.5 }] },
  warnings: [{ code: 'imbalance-removed', message: 'The sources were scaled.' }],
  stats: { seconds: 0.03125, iterations: 58 },
};
const failed = { file: 'bad.scn', error: { code: 'unknown-id', message: 'bad.scn, line 3: no such node' } };
const readBack = (outcome) => parse(CSV_HEADER + csvRow(outcome), { columns: true });

describe('CSV', () => {
  it('gives one row for a result', () => {
    expect(readBack(infeasible)).toEqual([
      {
        file: 'week.csv',
        nomination: 'monday',
        verdict: 'infeasible',
        compressorModel: 'idealized',
        summary: 'The town is "too far", by 3 bar.',
        bottlenecks: 'town: needs 40 bar',
        proof: 'branching',
        curtailment: '12.5',
        headroom: '',
        warnings: 'imbalance-removed',
        seconds: '0.0313',
        iterations: '58',
        error: '',
        fuel: '',
        fuelSaving: '',
        relaxation: '',
        conflict: '',
        restrictions: '',
        outage: '',
        extra: '',
        bound: '',
        status: '',
        violations: '',
        switchings: '',
      },
    ]);
  });

  it('gives one row for a file that failed', () => {
    expect(readBack(failed)).toMatchObject([
      { file: 'bad.scn', verdict: 'failed', summary: failed.error.message, error: 'unknown-id' },
    ]);
  });

  it.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['  =1', "'  =1"],
    ['＝1', "'＝1"],
    ['a;=1', "a;'=1"],
    ['\t=1', '\\u0009=1'],
    ['a\r\n=1', 'a\\u000d\\u000a=1'],
    ['2024-01-05', '2024-01-05'],
  ])('writes %j as the text %j', (nomination, cell) => {
    expect(readBack({ ...infeasible, nomination })[0].nomination).toBe(cell);
  });
});

describe('text', () => {
  it('gives the verdict, the bottlenecks, the proof and the cut', () => {
    expect(textReport(infeasible).split('\n')).toEqual([
      'week.csv (monday): INFEASIBLE (idealized compressors, 31 ms)',
      '  The town is "too far", by 3 bar.',
      '  - town: needs 40 bar',
      '  Proved by branching, in 4 cases.',
      '  Warning: The sources were scaled.',
      '',
      '  Feasible with 12.500 thousand m³/h less:',
      '  Node  Type  Nominated  Curtailed to     Cut',
      '  town  exit     50.000        37.500  12.500',
      '',
    ]);
  });

  it('lists every switch, unit and decision on request', () => {
    const { network, operation } = plant(2, { nodes: 40 });
    const { stats, nomination } = infeasible;
    const result = { nomination, verdict: 'feasible', summary: 'Fine.', operation, warnings: [], stats };
    const report = textReport(result, network);
    for (const { id, state, units = [] } of operation.arcs.filter((arc) => arc.state)) {
      expect(report).toMatch(new RegExp(`${id} +[a-z ]+ ${state}`));
      for (const unit of units)
        expect(report).toMatch(new RegExp(`${id} +${unit.id} .* ${unit.speed.toFixed(0)} `));
    }
    expect(report).toMatch(new RegExp(`group_1 +${operation.decisions[0].decision}`));
    expect(textReport(result)).not.toContain('group_1');
  });

  it('gives a street grid in mbar and m³/h, which the CSV does not', () => {
    const result = {
      ...infeasible,
      tolerances: { pressure: 5e-5, flow: 1e-5 },
      curtailment: { total: 0.01225, nodes: [{ id: 'town', nominated: -0.05, curtailed: -0.03775 }] },
      operation: {
        nodes: [1.06325, 1.04].map((pressure, at) => ({ id: `n${at}`, pressure })),
        arcs: [{ id: 'r', kind: 'controlValve', state: 'active', flow: 0.0378 }],
        decisions: [],
      },
    };
    expect(
      textReport(result, { arcs: [{ from: 'n0', to: 'n1' }] })
        .split('\n')
        .slice(6, -1),
    ).toEqual([
      '  Feasible with 12.25 m³/h less:',
      '  Node  Type  Nominated  Curtailed to    Cut',
      '  town  exit      50.00         37.75  12.25',
      '',
      '  Arc  Kind           State   m³/h  From mbar  To mbar',
      '  r    control valve  active  37.8    1063.25  1040.00',
    ]);
    expect(readBack(result)[0].curtailment).toBe('0.01225');
  });

  it.each([
    ['aga', '(idealized compressors, 31 ms)'],
    ['real', '(idealized compressors, real gas law, 31 ms)'],
    ['given', '(idealized compressors, given gas law, 31 ms)'],
  ])('names the gas law unless it is the usual one: %s', (law, models) => {
    expect(textReport({ ...infeasible, gas: { law } })).toContain(models);
  });

  it('never rounds headroom up', () => {
    expect(textReport({ ...infeasible, headroom: { factor: 1.2349 } })).toContain('scaled by 1.234.');
  });

  it('lets no id steer the terminal or fake a line', () => {
    const report = textReport({ ...failed, file: 'a\x1b[2J\nb.scn: FEASIBLE\u202e' });
    expect(report.split('\n')[0]).toBe('a\\u001b[2J\\u000ab.scn: FEASIBLE\\u202e: FAILED');
  });
});

describe('remedies, in the summary form', () => {
  const limit = { id: '=town', limit: 'pressureMin', given: 40 };
  const conflict = { limits: [limit], flows: [{ id: 'town', supply: -12 }], elements: ['main'] };
  const relaxed = {
    ...infeasible,
    diagnosis: { bottlenecks: [], conflict },
    relaxation: { limits: [{ ...limit, needed: 36.999 }] },
  };
  const best = { ...infeasible, optimum: { value: 750, first: { value: 1000 }, saving: 250 } };

  it('are in the text', () => {
    expect(textReport(best)).toContain('750 kW, 250 kW (25.0 %) less than the first');
    expect(textReport(relaxed)).toMatch(/=town +minimum +40.000 +36.999 +-3.001/);
    expect(textReport(relaxed)).toMatch(/town +exit of 12.0 .*\n.*minimum of 40.00 bar\n +main/);
  });

  it('are in the last columns, after the id', () => {
    expect(readBack(best)).toMatchObject([{ fuel: '750', fuelSaving: '250' }]);
    const [header, row] = parse(CSV_HEADER_WITH_ID + csvRowWithId(relaxed, 'abc'));
    expect(header.slice(12, 18)).toEqual(['error', 'id', 'fuel', 'fuelSaving', 'relaxation', 'conflict']);
    expect(row.slice(13, 18)).toEqual([
      'abc',
      '',
      '',
      "'=town: pressureMin 40 to 36.999",
      "'=town: pressureMin 40 | town: supply -12 | main",
    ]);
  });
});
