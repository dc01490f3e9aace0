import { expect, it } from 'vitest';
import { eventually } from '../support/faults.js';
import { browserSession, describeInBrowser, heading, rowsOf } from './browser.js';

describeInBrowser('the start page', () => {
  const session = browserSession();

  it('lists recent work, follows it, and links to it', async () => {
    const { server } = session;
    const network = await server.addNetwork('Tiny');
    await server.validation(await server.addValidation(network, '<b>day.scn'));
    await server.batch(await server.addBatch(network, ['a.scn', 'b.scn']));
    const endless = await server.addValidation(network, 'endless.scn');

    const page = await session.open();
    const rows = async () =>
      (await rowsOf(page, 'Recent work')).map((cells) => cells.slice(0, 3).join(' | '));
    expect(await rows()).toEqual([
      expect.stringMatching(/^endless.scn \| Tiny \| (queued|running)$/),
      'Batch of 2 | Tiny | 2 feasible',
      '<b>day.scn | Tiny | feasible',
    ]);
    await server.delete(`/v1/validations/${endless}`);
    await eventually(async () => expect((await rows())[0]).toMatch(/cancelled$/));
    await page.getByRole('link', { name: '<b>day.scn' }).click();
    await heading(page, 'Feasible');
  });
});
