// Real Chromium against a real server.

import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { eventually, faultySolvers } from '../support/faults.js';
import { freshStore, sharedCleanup, startServer } from '../support/service.js';

/** Skipped without Chromium, except in CI, where that is a failure. */
export const describeInBrowser = describe.skipIf(!chromiumPath && !process.env.CI);

/** Call it in a suite. Its `server` is shared by the suite's tests, and makes files named "endless" hang. */
export function browserSession(environment = {}) {
  const cleanup = sharedCleanup();
  const { onEnd } = cleanup;
  const session = { server: undefined, open };
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    onEnd(() => browser.close());
    session.server = await startServer(await freshStore('embedded', onEnd), {
      onEnd,
      env: { ...faultySolvers(onEnd).env, ...environment },
    });
  });
  afterAll(cleanup.run);

  /** A page of a new user. The test fails on any error, policy violation or request to another origin. */
  async function open(address = session.server.url, viewport = { width: 1360, height: 860 }) {
    const context = await browser.newContext({
      viewport,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load'))
        faults.push(message.text());
    });
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(address).origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(address);
    return page;
  }
  return session;
}

const payloads = (files) =>
  Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) }));

/** From `{ name: content }`, through the file chooser. */
export const choose = (page, files) => page.locator('input[type=file]').setInputFiles(payloads(files));

export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (list) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of list) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    payloads(files).map(({ name, buffer }) => [name, [...buffer]]),
  );
  await page.locator('input[type=file]').waitFor({ state: 'attached' });
  for (const event of ['dragenter', 'drop']) await page.dispatchEvent('main', event, { dataTransfer });
}

export const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const shows = (locator, text) =>
  eventually(async () => expect((await locator.innerText()).replace(/\s+/g, ' ')).toMatch(text));

/** The texts of a table's cells, row by row. */
export const rowsOf = (page, name) =>
  page
    .getByRole('table', { name, exact: true })
    .evaluate((table) =>
      [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.innerText.trim())),
    );

export async function downloaded(page, label, encoding = 'utf8') {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, `Download ${label}`)]);
  return readFileSync(await download.path(), encoding);
}

/** The validation that the page shows, as the API has it. */
export const validationOn = (page, server) => server.validation(/validations\/([\w-]+)/.exec(page.url())[1]);
