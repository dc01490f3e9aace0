import { expect } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { InputError } from '../../src/network/input-error.js';

export const fileOf = (name, content) => ({ name, bytes: Buffer.from(content) });

const FLOW = '<flowMin value="-900"/><flowMax value="900"/>';
const PRESSURE = '<pressureMin value="1" unit="bar"/><pressureMax value="80" unit="bar"/>';
const coefficients = (name, count) =>
  Array.from({ length: count }, (_, index) => `<${name}_coeff_${index + 1} value="${index + 1}"/>`).join('');

/** Every element kind, with one element a line so that tests can name lines. */
export const NET = `<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://gaslib.zib.de/Gas" xmlns:framework="http://gaslib.zib.de/Framework">
<framework:information><framework:title>Œuvre &amp; Co</framework:title></framework:information>
<framework:nodes>
<source id="Süd" x="1" y="2" geoWGS84Lat="52.5" geoWGS84Long="13.4">
  <height value="0.1" unit="km"/>
  <pressureMin value="30"/>
  <pressureMax value="7000000" unit="Pa"/>
  <flowMin value="0"/><flowMax value="100" unit="m_cube_per_s"/>
  <gasTemperature value="59" unit="Fahrenheit"/>
  <calorificValue value="40" unit="MJ_per_m_cube"/>
  <normDensity value="0.8" unit="kg_per_m_cube"/>
  <molarMass value="18.5" unit="kg_per_kmol"/>
  <pseudocriticalPressure value="46" unit="bar"/>
  <pseudocriticalTemperature value="200"/>
</source>
<innode id="007">${PRESSURE}</innode>
<sink id="town">${PRESSURE}${FLOW}</sink>
<sink id="works">${PRESSURE}${FLOW}</sink>
</framework:nodes>
<framework:connections>
<pipe id="p1" from="Süd" to="007">${FLOW}
  <length value="12.5" unit="km"/>
  <diameter value="500" unit="mm"/>
  <roughness value="0.01" unit="cm"/>
</pipe>
<shortPipe id="s1" from="007" to="town">${FLOW}</shortPipe>
<resistor id="r1" from="007" to="town">${FLOW}<dragFactor value="3"/><diameter value="0.4"/></resistor>
<resistor id="r2" from="007" to="town">${FLOW}<pressureLoss value="50000" unit="Pa"/></resistor>
<valve id="v1" from="007" to="works">${FLOW}<pressureDifferentialMax value="20"/></valve>
<controlValve id="cv1" from="007" to="works" internalBypassRequired="0">${FLOW}<pressureSet value="20"/><pressureLossIn value="0.5"/></controlValve>
<compressorStation id="cs1" from="007" to="town">${FLOW}<pressureInMin value="25" unit="bar"/><dragFactorOut value="2"/><diameterOut value="600" unit="mm"/></compressorStation>
</framework:connections>
</network>
`;

export const CS = `<?xml version="1.0" encoding="UTF-8"?>
<compressorStations>
<compressorStation id="cs1">
<compressors>
<turboCompressor id="turbo" drive="turbine"><speedMin value="3000" unit="per_min"/><speedMax value="6000"/>${coefficients('n_isoline', 9)}${coefficients('eta_ad_isoline', 9)}${coefficients('surgeline', 3)}${coefficients('chokeline', 3)}</turboCompressor>
<pistonCompressor id="piston" drive="motor"><speedMin value="100"/><speedMax value="400"/><operatingVolume value="0.5" unit="m_cube"/><adiabaticEfficiency value="0.9"/><maximalTorque value="0" unit="kNm"/><maximalCompressionRatio value="2"/></pistonCompressor>
<pistonCompressor id="spare" drive="steam"><speedMin value="100"/><speedMax value="400"/><operatingVolume value="0.5"/><adiabaticEfficiency value="0.9"/></pistonCompressor>
</compressors>
<drives>
<gasTurbine id="turbine">${coefficients('energy_rate_fun', 3)}${coefficients('power_fun', 9)}</gasTurbine>
<electricMotor id="motor">${coefficients('power_fun', 3)}</electricMotor>
<steamTurbine id="steam"><powerMin value="500000" unit="W"/><powerMax value="9" unit="MW"/></steamTurbine>
</drives>
<configurations>
<configuration confId="serial">
<stage stageNr="10"><compressor id="turbo"/></stage>
<stage stageNr="2"><compressor id="piston"/><compressor id="spare"/></stage>
</configuration>
</configurations>
</compressorStation>
</compressorStations>
`;

export const CDF = `<?xml version="1.0" encoding="UTF-8"?>
<combinedDecisions>
<decisionGroup id="g1">
<decision id="d1">
<valve id="v1" value="1" flowDirection="1"/>
<compressorStation id="cs1" value="1" mode="active" config="serial" flowDirection="forward"/>
</decision>
<decision id="d2"><controlValve id="cv1" value="0"/></decision>
</decisionGroup>
</combinedDecisions>
`;

export const SCN = `<?xml version="1.0" encoding="UTF-8"?>
<boundaryValue xmlns="http://gaslib.zib.de/Gas">
<scenario id="März €">
<node type="entry" id="Süd">
  <pressure bound="lower" value="40" unit="bar"/>
  <flow bound="both" value="120.5" unit="1000m_cube_per_hour"/>
</node>
<node type="exit" id="town"><flow bound="both" value="100" unit="1000m_cube_per_hour"/></node>
<node type="exit" id="works"><flow bound="both" value="20.5" unit="1000m_cube_per_hour"/></node>
</scenario>
</boundaryValue>
`;

export const networkOf = ({ net = NET, cs = CS, cdf = CDF } = {}, limits) =>
  readNetwork({ net: fileOf('n.net', net), cs: fileOf('n.cs', cs), cdf: fileOf('n.cdf', cdf) }, limits);

export const range = (lower, upper = lower) => ({ lower, upper });
export const OPEN = range(-Infinity, Infinity);

/** Replaces text that must be there. */
export function edit(text, from, to) {
  const edited = text.replace(from, to);
  expect(edited).not.toBe(text);
  return edited;
}

/** The `InputError` that `read` throws, flat for matching. */
export function faultOf(read) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { code: error.code, message: error.message, ...error.place };
  }
  throw new Error('the input was accepted');
}

export const fault = (code, line, words) => ({ code, line, message: expect.stringContaining(words) });

/** The same nomination as `SCN`. */
export const JSON_FORM = `{
  "id": "März €",
  "nodes": [
    { "id": "Süd", "flow": 120.5, "pressure": { "min": 40 } },
    { "id": "town", "flow": 100 },
    { "id": "works", "flow": 20.5 }
  ]
}`;

/** The same nomination as `SCN`. */
export const SHEET = `node,flow,pressure min,pressure max
Süd,120.5,40,
town,100,,
works,20.5,,
`;

export const WIDE_SHEET = `Week 12

Node;Monday;Tuesday [m3/h];Wednesday;Pressure min
Süd;120,5;3000;1,250;40

town;100;1000;1;
works;20,5;2000;0,25;
`;
