import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

let launched: Promise<Browser> | undefined;

/** For the end of each file that opens a page. */
export async function closeBrowser() {
  await (await launched)?.close();
  launched = undefined;
}

/** Opens a file. The test fails if the page logs anything, throws, or asks for anything but itself. */
export async function open(file, options = {}) {
  if (!executablePath) throw new Error('these tests need chromium on the PATH');
  launched ??= chromium.launch({ executablePath });
  const page = await (await launched).newPage(options);
  const url = pathToFileURL(file).href;
  const noise = [];
  page.setDefaultTimeout(120_000);
  page.on('console', (message) => noise.push(message.text()));
  page.on('pageerror', (error) => noise.push(error.stack));
  page.on('request', (request) => request.url() !== url && noise.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(noise).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The numbers that the viewer shows for the picked node. */
export function shownValues(page) {
  return page.$$eval('[data-field]', (cells) =>
    Object.fromEntries(cells.map((cell) => [cell.dataset.field, Number(cell.textContent.replaceAll(',', ''))])),
  );
}
