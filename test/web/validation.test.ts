import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { eventually } from '../support/faults.js';
import { networkXml, nominationXml } from '../support/gaslib-xml.js';
import { examplePaths } from '../support/paths.js';
import { zipOf } from '../support/service.js';
import { streetGrid } from '../support/street-grid.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';
import { flowRows, workbookOf } from '../support/workbook.js';
import {
  browserSession,
  choose,
  describeInBrowser,
  downloaded,
  drop,
  heading,
  press,
  rowsOf,
  shows,
  validationOn,
} from './browser.js';

describeInBrowser('validating one nomination', () => {
  const session = browserSession();
  const TINY = { 'tiny.net': tinyNetwork(), 'day.scn': tinyNomination() };

  async function example(nomination, verdict, viewport?) {
    const page = await session.open(undefined, viewport);
    await press(page.getByRole('listitem', { name: 'Millbrook' }), nomination);
    await heading(page, verdict);
    return { page, ...(await validationOn(page, session.server)) };
  }

  async function tiny() {
    const page = await session.open();
    await drop(page, TINY);
    await heading(page, 'Feasible');
    await page.getByRole('tab', { name: 'Nodes' }).waitFor();
    return page;
  }

  it('shows the states and operating points of the result', async () => {
    const { page, result } = await example('winter', 'Feasible');
    await shows(page.getByRole('main'), result.summary);
    await page.getByRole('tab', { name: 'Switches' }).click();
    const states = result.operation.arcs.filter(({ state }) => state).map(({ id, state }) => [id, state]);
    expect((await rowsOf(page, 'Switch states')).map((row) => row.slice(0, 2)).sort()).toEqual(states.sort());

    await page.getByRole('tab', { name: 'Compressors' }).click();
    const units = result.operation.arcs.flatMap((arc) => arc.units ?? []);
    expect(units.length).toBeGreaterThan(0);
    for (const { id, volumeFlow } of units) {
      const name = `Characteristic map of ${id}. Operating point: ${volumeFlow.toFixed(2)} m³/s`;
      await page.getByRole('img', { name }).waitFor();
    }
    expect(JSON.parse(await downloaded(page, 'JSON')).result).toEqual(result);
    expect(await downloaded(page, 'SVG')).toContain(`data-id="${states[0][0]}"`);
  });

  it('leads from the diagnosis to the bottleneck, and on to a curtailment', async () => {
    const { page, result } = await example('cold-snap', 'Infeasible');
    const [{ id, message }] = result.diagnosis.bottlenecks;
    await page.getByRole('listitem').getByRole('button', { name: id, exact: true }).first().click();
    await shows(page.getByRole('region', { name: 'Details' }), `Bottleneck 1: ${message}`);
    await shows(page.getByRole('region', { name: 'Legend' }), 'Bottleneck');

    await press(page, 'Find curtailment');
    const cuts = await rowsOf(page, 'Curtailed nodes');
    const { curtailment } = (await validationOn(page, session.server)).result;
    expect(cuts.map(([node]) => node).sort()).toEqual(curtailment.nodes.map((node) => node.id).sort());
    await page.getByRole('radiogroup').getByText('Curtailed').click();
    await page.getByRole('tab', { name: 'Nodes' }).click();
    await shows(page.getByRole('tabpanel'), 'Showing the curtailed nomination');
    const [cut] = curtailment.nodes;
    const supply = (await rowsOf(page, 'Nodes')).find(([node]) => node === cut.id)[3];
    expect(Math.abs(supply - cut.curtailed)).toBeLessThan(0.051);
  });

  it('passes the options on, and shows the headroom', async () => {
    const page = await session.open();
    const { net, cs, nominations } = examplePaths('millbrook');
    await choose(page, {
      'network.zip': zipOf({ 'a/m.net': readFileSync(net), 'a/m.cs': readFileSync(cs) }),
    });
    await page.getByLabel('Compressors').selectOption('idealized');
    await page.getByLabel('Time limit').fill('25');
    await page.getByLabel('find the headroom').check();
    await choose(page, { 'summer.scn': readFileSync(`${nominations}/summer.scn`) });
    await heading(page, 'Feasible');
    const { id, options, result } = await validationOn(page, session.server);
    const input = await session.server.get(`/v1/validations/${id}/input`);
    expect(input.text).toBe(readFileSync(`${nominations}/summer.scn`, 'utf8'));
    expect(options).toEqual({ compressors: 'idealized', timeLimit: 25, headroom: true });
    await shows(
      page.getByRole('tabpanel'),
      `to ${(Math.floor(result.headroom.factor * 1000) / 1000).toFixed(3)} times`,
    );
  });

  it('shows a street grid in mbar and m³/h, under the gas law chosen', async () => {
    const { network, nomination } = streetGrid(2, 6);
    const page = await session.open();
    await choose(page, { 'streets.net': networkXml(network).net });
    await page.getByLabel('Gas law').selectOption('real');
    await choose(page, { 'evening.scn': nominationXml(nomination) });
    await heading(page, 'Feasible');
    await shows(page.getByRole('main'), 'real gas law');
    await shows(page.getByRole('region', { name: 'Legend' }), /Pressure, mbar 10\d\d .* Flow, m³\/h/);
    await page.getByRole('tab', { name: 'Nodes' }).click();
    const [{ id, pressure, supply }] = (await validationOn(page, session.server)).result.operation.nodes;
    const row = (await rowsOf(page, 'Nodes')).find(([node]) => node === id);
    expect([row[1], row[3]]).toEqual([pressure, supply].map((value) => (1000 * value).toFixed(1)));
  });

  it('takes the template back, filled in', async () => {
    const page = await session.open();
    await choose(page, {
      'TINY.XML': Buffer.from(`\ufeff${tinyNetwork().replace('UTF-8', 'UTF-16')}`, 'utf16le'),
    });
    const template = await downloaded(page, 'CSV template');
    await choose(page, {
      'monday.csv': template.replace(/^((?:well|town),(?:entry,|exit,)?)[^,\r\n]*/gm, '$177'),
    });
    await heading(page, 'Feasible');
    await shows(page.getByRole('tabpanel'), 'Transported 77.0');
  });

  it('offers a workbook to fill in, and takes one sheet or several', async () => {
    const page = await session.open();
    await choose(page, { 'tiny.net': tinyNetwork() });
    await choose(page, { 'monday.xlsx': await downloaded(page, 'Excel template', null) });
    await heading(page, 'Feasible');
    await page.goBack();
    await heading(page, 'From a spreadsheet');
    const day = flowRows({ well: 40, town: 40 });
    await choose(page, { 'week.xlsx': workbookOf({ Mon: day, Tue: day }) });
    await shows(page.getByRole('table'), /Mon.*Tue/);
  });

  it('paints the map, and picks, pans and zooms with the mouse', async () => {
    const page = await tiny();
    const { x, y, width, height } = await page.getByRole('application').boundingBox();
    const [across, down] = [x + width / 2, y + height / 2];
    const opacityAt = (dx, dy) =>
      page
        .locator('canvas')
        .evaluate(
          (canvas, [dx, dy]) =>
            canvas.getContext('2d').getImageData(canvas.width / 2 + dx, canvas.height / 2 + dy, 1, 1).data[3],
          [dx, dy],
        );
    await eventually(async () =>
      expect([await opacityAt(40, 0), await opacityAt(40, 100)]).toEqual([255, 0]),
    );

    await page.mouse.move(across, down);
    await shows(page.getByRole('tooltip'), 'Pipe main: 100.0 × 1000 m³/h from well to town');
    await page.mouse.down();
    await page.mouse.move(across, down + 100, { steps: 3 });
    await page.mouse.up();
    await eventually(async () =>
      expect([await opacityAt(40, 0), await opacityAt(40, 100)]).toEqual([0, 255]),
    );
    expect(await opacityAt(-200, 100)).toBe(0);
    await page.mouse.wheel(0, -1000);
    await eventually(async () => expect(await opacityAt(-200, 100)).toBe(255));
    await page.mouse.click(across, down + 100);
    await shows(
      page.getByRole('region', { name: 'Details' }),
      /main Pipe .* Length 10.00 km Diameter 600 mm/,
    );
  });

  it('works by keyboard alone', async () => {
    const page = await session.open();
    const details = page.getByRole('region', { name: 'Details' });
    const tabTo = async (locator) => {
      await locator.waitFor();
      for (let step = 0; !(await locator.evaluate((element) => element === document.activeElement)); step++) {
        expect(step).toBeLessThan(60);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(page.locator('input[type=file]'));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Space')]);
    await chooser.setFiles(
      Object.entries(TINY).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })),
    );
    await tabTo(page.getByRole('tab', { name: 'Overview' }));
    await page.keyboard.press('End');
    await page.getByRole('table', { name: 'Nodes' }).waitFor();

    await page.keyboard.press('/');
    await page.keyboard.type('W');
    await page.getByRole('option', { name: 'town' }).waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await shows(details, /town Exit .* Takes 100.0/);
    await tabTo(details.getByRole('button', { name: 'main' }));
    await page.keyboard.press('Enter');
    await shows(details, /main Pipe/);
    await page.keyboard.press('Escape');
    await details.waitFor({ state: 'detached' });

    for (const key of ['0', 'ArrowLeft', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
    await shows(details, /well Entry/);
  });

  it('gives a link that opens the same view for someone else', async () => {
    const page = await tiny();
    await page.getByRole('tab', { name: 'Nodes' }).click();
    await page.getByRole('radiogroup').getByText('Distance to limit').click();
    await press(page.getByRole('table'), 'town');
    await press(page, 'Copy link');
    await page.getByRole('button', { name: 'Copied' }).waitFor();

    const other = await session.open(await page.evaluate(() => navigator.clipboard.readText()));
    await shows(other.getByRole('region', { name: 'Details' }), /town Exit .* Allowed 40.00 to 70.00 bar/);
    await shows(other.getByRole('region', { name: 'Legend' }), 'Distance to limit, bar');
    expect(await rowsOf(other, 'Nodes')).toEqual(await rowsOf(page, 'Nodes'));
  });

  it('shows progress, and cancels', async () => {
    const page = await session.open();
    await drop(page, { 'tiny.net': tinyNetwork(), 'endless.scn': tinyNomination() });
    await heading(page, 'Validating');
    await shows(page.getByRole('timer'), /[1-9]\d* s so far. The time limit is 60 s/);
    await press(page, 'Cancel');
    await heading(page, 'Cancelled');
  });

  it('names the fault of a bad file, and takes the corrected one', async () => {
    const page = await session.open();
    const refused = async (files, message) => {
      await choose(page, files);
      await shows(page.getByRole('alert'), message);
    };
    await refused({ 'day.scn': tinyNomination() }, 'A network must come first');
    await refused({ 'tiny.cs': '' }, 'tiny.cs is part of a network');
    await refused({ 'a.net': '', 'b.net': '' }, 'a.net and b.net are both .net files');
    await refused(
      { 'tiny.net': tinyNetwork().replace('to="town"', 'to="twon"') },
      /tiny.net, line \d+, pipe "main".*twon/,
    );
    await refused({ ...TINY, 'day.scn': tinyNomination().slice(0, 120) }, /day.scn, line \d+/);
    await heading(page, 'Tiny');
    await choose(page, { 'day.scn': tinyNomination() });
    await heading(page, 'Feasible');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('says so when a link leads nowhere, or its network was removed', async () => {
    const { server } = session;
    const page = await session.open(`${server.url}/#/validations/${'0'.repeat(32)}`);
    await heading(page, 'Nothing is stored under this link');
    const network = await server.addNetwork('Short-lived');
    const id = await server.addValidation(network, 'day.scn', '&wait=60');
    await server.delete(`/v1/networks/${network}`);
    await page.goto(`${server.url}/#/validations/${id}`);
    await heading(page, 'Feasible');
    await shows(page.getByRole('alert'), 'The map cannot be drawn. There is no network');
  });

  it('keeps ids that look like markup as text', async () => {
    const id = `<img src=x onerror="alert(1)">&ü#?=`;
    const escaped = id.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
    const rename = (xml) => xml.replaceAll('"town"', `"${escaped}"`);
    const page = await session.open();
    await drop(page, { '<b>.net': rename(tinyNetwork(escaped)), '<i>.scn': rename(tinyNomination(escaped)) });
    await heading(page, 'Feasible');
    await page.getByRole('combobox').fill('<img');
    await page.getByRole('option').click();
    await page.reload();
    await shows(page.getByRole('region', { name: 'Details' }), id);
    expect(await page.title()).toBe(`<i> (${id}) · ${id} · gasnova`);
    expect(await page.locator('main img').count()).toBe(0);

    const svg = await downloaded(page, 'SVG');
    const ids = await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
      return [...parsed.querySelectorAll('[data-id]')].map((element) => element.getAttribute('data-id'));
    }, svg);
    expect(ids.sort()).toEqual([id, 'main', 'well']);
  });

  it('fits a phone', async () => {
    const { page } = await example('winter', 'Feasible', { width: 360, height: 740 });
    for (const name of ['Overview', 'Switches', 'Compressors', 'Nodes']) {
      await page.getByRole('tab', { name }).click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    expect((await page.getByRole('application').boundingBox()).height).toBeGreaterThan(300);
  });
});
