import { expect, it } from 'vitest';
import {
  browserSession,
  choose,
  describeInBrowser,
  downloaded,
  heading,
  press,
  rowsOf,
  shows,
} from './browser.js';

describeInBrowser('a gas day', () => {
  const session = browserSession();

  it('has a slider that moves the map, and a chart that follows the selection', async () => {
    const page = await session.open();
    await press(page.getByRole('listitem', { name: 'Ardenmoor' }), 'winter-day');
    await heading(page, 'Switchings');
    await page.getByRole('tab', { name: 'Nodes' }).click();
    const atStart = await rowsOf(page, 'Nodes');
    await page.getByRole('slider').fill('13');
    await shows(page.locator('output'), '09:00 + 15 min');
    expect(await rowsOf(page, 'Nodes')).not.toEqual(atStart);
    const node = 'Coldrigg_in';
    await page.goto(`${page.url().split('?')[0]}?step=13&node=${node}`);
    await page.getByRole('img', { name: 'The day over time' }).getByText(`${node}, bar`).waitFor();
    expect(await downloaded(page, 'SVG')).toContain('Line pack');
  });

  it('is told from its JSON, and says when it fails', async () => {
    const page = await session.open();
    await page.getByRole('link', { name: 'Millbrook', exact: true }).click();
    await heading(page, 'A gas day');
    const period = (entry) => ({
      minutes: 600,
      defaultPowerAndFlowZero: true,
      nodes: [
        { id: 'Northgate', flow: entry },
        { id: 'Millbrook', flow: 200 },
      ],
    });
    await choose(page, { 'day.json': JSON.stringify({ begins: '06:00', periods: [200, 0, 0].map(period) }) });
    await heading(page, 'Infeasible');
    await shows(page.locator('main'), /from 16:00 to .*the line pack can give at most/);
  });
});
