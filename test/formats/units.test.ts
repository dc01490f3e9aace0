import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { joinInstance } from '../../src/network/join.js';
import { edit, fault, faultOf, fileOf, NET, networkOf, SCN } from './samples.js';

const network = networkOf();
const read = (content, on = network) => readNomination(fileOf('day', content), on);
const asXml = (name, value, unit) =>
  edit(SCN, /<pressure.*\n.*/, `<${name} bound="both" value="${value}" unit="${unit}"/>`);
const expectClose = (value, expected) => expect(value / expected).toBeCloseTo(1, 5);

describe('a unit', () => {
  // The source's gas has 0.8 kg/m³ and 40 MJ/m³.
  it.each([
    [['Nm³/h', 'nm3/hr', 'm³(n)/h', 'normal m3 per hour'], 1000, 1],
    [['kNm3/h', '1000 Nm³/h', 'e3m3/h'], 1, 1],
    [['mcm/d', 'MCM/day', 'mcmd', 'million m3/d', 'Mio. m³/Tag', '10^6 m3/d', 'MNm3/d'], 24, 1000],
    [['mcm/h'], 1, 1000],
    [['Sm³/h', 'scmh', 'std m3/h', 'm3(st)/h'], 1000, 0.947944],
    [['kSm3/d', '1000 Sm3/d'], 24, 0.947944],
    [['MSm³/d', 'MMSCMD', 'million Sm3 per day'], 24, 947.944],
    [['MMSCFD', 'MMscf/d', 'mmcfd'], 24, 26.7911],
    [['Mscf/h'], 1000, 26.7911],
    [['kg/s', 'kg_per_s', 'kg/sec'], 1, 4.5],
    [['kg/h'], 800, 1],
    [['kg/d'], 19_200, 1],
    [['GWh/d', 'GWh per day'], 24, 90],
    [['GWh/h'], 1, 90],
  ])('of flow may be %s', (spellings, value, flow) => {
    for (const unit of spellings) {
      const forms = [
        `node;flow [${unit}]\nSüd;${value}`,
        `node;flow ${unit}\nSüd;${value}`,
        `node;${unit}\nSüd;${value}`,
        `node;flow\n;${unit}\nSüd;${value}`,
        `node;flow;unit\nSüd;${value};${unit}`,
        asXml('flow', value, unit),
      ];
      for (const form of forms) expectClose(joinInstance(network, read(form)).supplyLower[0], flow);
      const limits = networkOf({
        net: edit(NET, /"100" unit="m_cube_per_s"|"900"/g, `"${value}" unit="${unit}"`),
      });
      for (const part of [limits.nodes[0], limits.nodes[2], limits.arcs[0]])
        expectClose(part.flow.upper, flow);
    }
  });

  it.each([
    [['mbar', 'mbara', 'mbar abs', 'hPa'], 5000, 5],
    [['mbarg', 'mbar(g)', 'mbar ü', 'mbar gauge'], 23, 1.03625],
    [['psi', 'PSIA'], 1000, 68.94757],
    [['psig', 'psi (g)'], 1000, 69.96082],
    [['kPag'], 100, 2.01325],
  ])('of pressure may be %s', (spellings, value, bar) => {
    for (const unit of spellings) {
      for (const form of [`node;flow;p min [${unit}]\nSüd;1;${value}`, asXml('pressure', value, unit)])
        expectClose(read(form).nodes[0].pressure.lower, bar);
    }
  });

  it('of a pressure difference has no offset, and GasLib keeps its milliwatts', () => {
    const net = edit(NET, '"50000" unit="Pa"', '"500" unit="mbarg"');
    expect(networkOf({ net }).arcs[3].loss.pressureLoss).toBe(0.5);
    expect(read(asXml('power', 1e6, 'mW')).nodes[0].power.lower).toBe(1);
  });

  it.each([
    [
      'node,flow [Mm3/d]\nSüd,1',
      1,
      /mcm, Nm3.*Sm3.*MMscf, kg, kWh, MWh, GWh, each with \/h, \/d or \/s; W, kW/,
    ],
    ['node,flow,unit\nSüd,1,mscm/d', 2, /"mscm\/d"; known here: m3/],
    ['node,mscmd\nSüd,1', 1, /unknown unit/],
    ['node,flow [GWh]\nSüd,1', 1, /unknown unit "GWh"/],
    ['node,flow MM m3\nSüd,1', 1, /unknown unit/],
    ['node;flow in 1,000 kg/h\nSüd;1', 1, /unknown unit/],
    ['node,mass flow\nSüd,1', 1, /needs its unit/],
    ['node,flow,pmin [atm]\nSüd,1,1', 1, /mbar.*psi \(absolute\), barg, mbarg.*psig \(gauge\)/],
    [asXml('flow', 1, 'psi'), 5, /m_cube_per_s; or m3.*GWh/],
    [asXml('power', 1, 'kg/s'), 5, /mW; or kWh/],
  ])('that is unknown or unclear is refused (%#)', (text, line, words) => {
    expect(faultOf(() => read(text))).toMatchObject({
      code: 'unknown-unit',
      line,
      message: expect.stringMatching(words),
    });
  });

  it('of energy in a network needs a calorific value', () => {
    const net = edit(edit(NET, /<calorificValue.*/, ''), 'm_cube_per_s', 'MW');
    expect(faultOf(() => networkOf({ net }))).toMatchObject(fault('missing-value', 5, 'no calorificValue'));
  });
});

describe('mass flows', () => {
  const [source] = /<source[^]*<\/source>/.exec(NET);
  const mixed = networkOf({
    net: edit(NET, source, source + source.replace('Süd', 'H2').replace('"0.8"', '"0.09"')),
  });
  const flows = (...nodes) =>
    `<boundaryValue><scenario>${nodes
      .map(([id, value, unit]) => `<node id="${id}"><flow value="${value}" unit="${unit}"/></node>`)
      .join('')}</scenario></boundaryValue>`;

  it('that balance stay balanced where the gases differ', () => {
    const instance = joinInstance(mixed, read('node,flow [kg/s]\nSüd,9\nH2,1\ntown,6\nworks,4', mixed));
    expect(instance.warnings).toEqual([]);
    expect(instance.supplyLower.reduce((sum, supply) => sum + supply)).toBeCloseTo(0, 10);
    expectClose((instance.supplyLower[0] * instance.gas.normDensity) / 3.6, 9);
  });

  it('take the density of the mixture also beside volumes', () => {
    const { supplyLower, gas } = joinInstance(
      mixed,
      read(flows(['Süd', 20, 'kNm3/h'], ['H2', 3, 'kg/s']), mixed),
    );
    expect((supplyLower[1] * gas.normDensity) / 3.6).toBeCloseTo(3, 10);
  });

  it('are read from their own column, unless the sheet has a plain flow', () => {
    expect(read('node,mass flow [kg/s]\nSüd,1').nodes[0].flow.lower).toBeCloseTo(4.5);
    expect(read('node,mass flow [kg/s],flow\nSüd,1,7').nodes[0].flow.lower).toBe(7);
  });

  it('are refused at an inner node', () => {
    expect(faultOf(() => read(flows(['007', 1, 'kg/s']))).code).toBe('invalid-value');
  });
});
