import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { examplePaths } from '../support/paths.js';
import {
  browserSession,
  choose,
  describeInBrowser,
  downloaded,
  heading,
  press,
  rowsOf,
  shows,
  validationOn,
} from './browser.js';

describeInBrowser('what is looked for after the verdict', () => {
  const session = browserSession();
  const show = (page, title) => page.getByRole('radiogroup').getByText(title).click();
  const region = (page, name) => page.getByRole('region', { name, exact: true });

  async function example(nomination, verdict) {
    const page = await session.open();
    await press(page.getByRole('listitem', { name: 'Millbrook' }), nomination);
    await heading(page, verdict);
    return page;
  }

  it('shows the least fuel against the first operation', async () => {
    const page = await example('winter', 'Feasible');
    await press(page, 'Find least fuel');
    await show(page, 'First found');
    const { optimum } = (await validationOn(page, session.server)).result;
    await shows(page.getByRole('tabpanel'), `needs ${optimum.value.toFixed(0)} kW`);
    await shows(region(page, 'Map'), `first operation found, with ${optimum.first.value.toFixed(0)} kW`);
    await press(page, 'Find headroom');
    await show(page, 'At the headroom');
    await shows(page.getByRole('tabpanel'), 'The best operation found needs');
  });

  it('keeps the cut when limits are relaxed, and marks both on the map', async () => {
    const page = await example('cold-snap', 'Infeasible');
    await press(page, 'Find curtailment');
    await rowsOf(page, 'Curtailed nodes');
    await press(page, 'Find relaxed limits');
    const rows = await rowsOf(page, 'Changed limits');
    const { limits } = (await validationOn(page, session.server)).result.relaxation;
    expect(rows.map((row) => [row[0], Number(row[3])])).toEqual(limits.map(({ id, needed }) => [id, needed]));

    await show(page, 'Relaxed limits');
    await press(page.getByRole('table', { name: 'Changed limits' }), limits[0].id);
    await shows(region(page, 'Details'), /Changed: m..imum from/);
    await shows(region(page, 'Details'), new RegExp(`Allowed.*${limits[0].needed.toFixed(2)}`, 'i'));
    await shows(region(page, 'Legend'), 'Changed');

    const linked = await session.open(page.url().replace('show=relaxed', 'show=alternative'));
    await shows(region(linked, 'Map'), 'Showing the curtailed nomination');
  });

  it('links a conflict to the map', async () => {
    const page = await example('cold-snap', 'Infeasible');
    const { network } = await validationOn(page, session.server);
    const [{ id: arc }] = JSON.parse((await session.server.get(`/v1/networks/${network}/model`)).text).arcs;
    await page.route(/validations\/[\w-]+\?wait/, async (route) => {
      const json = await (await route.fetch()).json();
      json.result.diagnosis.conflict = {
        limits: [{ id: 'Lowfield', limit: 'pressureMin', given: 40 }],
        flows: [{ id: 'Northgate', supply: 575 }],
        elements: [arc],
      };
      await route.fulfill({ json });
    });
    await page.reload();
    for (const id of ['Lowfield', 'Northgate', arc]) {
      await press(page.getByRole('table', { name: 'Conflict' }), id);
      await shows(region(page, 'Details').getByRole('heading').first(), id);
    }
  });

  it('takes the options, and gives a batch their columns', async () => {
    const page = await session.open();
    const { net, cs, nominations } = examplePaths('millbrook');
    await choose(page, { 'm.net': readFileSync(net), 'm.cs': readFileSync(cs) });
    await page.getByLabel('find the least fuel').check();
    await page.getByLabel('find pressure limits').check();
    const names = ['cold-snap.scn', 'winter.scn'];
    await choose(
      page,
      Object.fromEntries(names.map((name) => [name, readFileSync(`${nominations}/${name}`)])),
    );
    await shows(
      page.getByRole('table'),
      /Fuel.*Saving.*Limits changed.*Infeasible .*s – – \d+ .*Feasible .*s \d+ [\d.]+ –/,
    );
    expect(await downloaded(page, 'CSV')).toMatch(/,error,id,fuel,.*\n.*: pressureM/);
  });
});
