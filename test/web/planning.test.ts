import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/paths.js';
import { browserSession, choose, describeInBrowser, heading, press, rowsOf, shows } from './browser.js';

describeInBrowser("the planner's questions", () => {
  const session = browserSession();
  const path = (name) => join(ROOT, 'networks', name);

  async function whatIf() {
    const page = await session.open();
    await press(page.getByRole('listitem', { name: 'Millbrook' }), 'winter');
    await heading(page, 'Feasible');
    await page.getByRole('tab', { name: 'What if' }).click();
    return page;
  }
  async function pick(page, button, file) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, button)]);
    await chooser.setFiles(path(file));
  }

  it('takes an element out on the map, and puts it back', async () => {
    const page = await whatIf();
    const select = () => page.goto(`${page.url().split('?')[0]}?arc=Lowfield_regulator`);
    await select();
    await press(page, 'Take it out');
    await heading(page, 'Infeasible');
    await shows(page.getByRole('tabpanel'), 'With Lowfield_regulator out of service');
    await select();
    await press(page, 'Put it back');
    await heading(page, 'Feasible');
  });

  it('ranks the outages beside their map, and leads to each', async () => {
    const page = await whatIf();
    await press(page, 'Rank them by lost flow');
    await shows(page.locator('main'), 'All finished');
    await shows(page.getByRole('region', { name: 'Map', exact: true }), 'Flow lost without it');
    expect((await rowsOf(page, 'Outages'))[0]).toEqual([expect.any(String), '405.0', 'Infeasible']);
    await page.getByRole('link', { name: 'Lowfield_regulator' }).click();
    await press(page, 'Find relaxed limits');
    await shows(page.getByRole('tabpanel'), /Lowfield_regulator out of service.*None was found/);
  });

  it('finds a capacity', async () => {
    const page = await whatIf();
    await page.getByLabel('To exit').selectOption('Lowfield');
    await press(page, 'Find the capacity');
    await heading(page, 'What binds');
    await page.getByRole('radiogroup').getByText('At the capacity').click();
    await shows(page.getByRole('region', { name: 'Map', exact: true }), 'more from Northgate to Lowfield');
  });

  it('simulates set points, and then other flows under them', async () => {
    const page = await whatIf();
    await pick(page, 'At set points from a file', 'millbrook/set-points.json');
    await heading(page, 'Simulated');
    expect(await rowsOf(page, 'Regulators')).toContainEqual(['Lowfield_regulator', 'holding']);
    await page.getByRole('tab', { name: 'What if' }).click();
    await pick(page, 'These settings, other flows', 'millbrook/nominations/summer.scn');
    expect((await rowsOf(page, 'Broken limits')).map(([id]) => id)).toContain('Harrow_compressors');
  });

  it("simulates a pandapipes network's own flows", async () => {
    const page = await session.open();
    await choose(page, { 'larkfield.json': readFileSync(path('larkfield.json')) });
    await press(page, 'Simulate them');
    await heading(page, 'Simulated');
    await shows(page.locator('main'), 'every limit is kept');
  });
});
