import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { longRecord } from '../../bench/long-record.ts';
import { agentIn, playNight, repository } from '../report/night.ts';
import { need } from '../support/programs.ts';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Any error, dialog or request but the page's own fails the test. */
async function opened(project, options = {}) {
  browser ??= await chromium.launch({ executablePath: need('chromium'), args: QUIET });
  expect(project.report('--html', '../out/report.html')).toMatchObject({ status: 0, stderr: '' });
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const [page, faults, url] = [await context.newPage(), [], pathToFileURL(project.path('../out/report.html')).href];
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url() === url || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** With CUITE_SCREENSHOTS=folder, for a look and for the README. */
async function picture(page, name, fullPage = false) {
  const folder = process.env.CUITE_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: `${folder}/${name}.png`, fullPage });
}

const lanes = (page) => page.locator('.lane strong').allTextContents();
const overflow = (page) =>
  page.evaluate(() =>
    [document.documentElement, document.querySelector('dialog')].map((one) => one.scrollWidth - one.clientWidth),
  );

test('a night can be clicked through, filtered and copied from, by mouse and by keyboard', async () => {
  const project = repository();
  await playNight(project);
  const page = await opened(project, { viewport: { width: 1200, height: 1000 } });
  await picture(page, 'light', true);
  expect(await lanes(page)).toEqual(['cleanup', 'search', 'refunds']);
  expect(await Promise.all(['stopped', 'push'].map((kind) => page.locator(`.lane .${kind}`).count()))).toEqual([3, 1]);

  await page.locator('.lane').first().click();
  const panel = page.getByRole('dialog', { name: 'cleanup' });
  expect(await panel.locator('.added').allTextContents()).toContain('+- Drop src/legacy');
  await picture(page, 'session');
  await panel.getByRole('button', { name: 'Copy' }).click();
  await panel.getByRole('button', { name: 'Copied' }).waitFor();
  const [, ...args] = (await page.evaluate(() => navigator.clipboard.readText())).split(' ');
  project.cuite([...args, '--yes']);
  expect(project.read('../cleanup/notes/plan.md')).toContain('Drop src/legacy');

  for (const key of ['Escape', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await page.getByRole('dialog', { name: 'search' }).locator('.added, .dropped').allTextContents()).toEqual([
    '-export const total = 1;',
    '+export const total = 2;',
  ]);
  for (const key of ['Escape', '/']) await page.keyboard.press(key);
  await page.keyboard.type('refund.ts');
  expect(await lanes(page)).toEqual(['refunds']);
  await page.getByRole('combobox', { name: 'Rule' }).selectOption('git.force-push');
  await page.getByRole('button', { name: 'Clear them' }).click();
  await page.getByRole('combobox', { name: 'Rule' }).selectOption('git.force-push');
  expect([await lanes(page), await page.locator('#needs li').count()]).toEqual([['cleanup'], 1]);
  await page.getByRole('combobox', { name: 'Rule' }).selectOption('');
  await page.getByRole('combobox', { name: 'Session' }).selectOption({ index: 2 });
  expect(await lanes(page)).toEqual(['search']);
  await page.getByRole('combobox', { name: 'Session' }).selectOption('');

  await page.getByText('Policy in force').click();
  expect(await page.getByRole('row', { name: 'security.approvals' }).innerText()).toMatch(
    /session\s+\.claude\/tuning\.conf:1/,
  );
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await paper()).not.toBe(light);
  await picture(page, 'dark', true);
  await page.getByText('Policy in force').click();
  await page.setViewportSize({ width: 360, height: 740 });
  await picture(page, 'phone', true);
  await page.locator('.lane').first().click();
  await picture(page, 'phone-session');
  expect(await overflow(page)).toEqual([0, 0]);
});

test('hostile names, commands and contents stay text, and secrets stay out of the file', async () => {
  const name = `<img src=x onerror=alert(1)>"'&amp;\u202e${'w'.repeat(150)}`;
  const markup = '</script><script>alert(2)</script><!--';
  const secret = ['q7Zp', 'L2mX', '9vRt', 'K4wB'].join('');
  const project = repository();
  project.git('checkout', '-qb', '<b>branch</b>');
  const agent = agentIn(project, '__proto__');
  await agent.write(`notes/${name}`, `${markup}\nuse ${secret} here\n`, { agent_id: 'a', agent_type: markup });
  project.write({ 'notes/.env': `API_TOKEN=${secret}\nPIN=48151623\n` });
  await agent.run('rm -rf notes');
  await agent.pretend(`git push -f '${markup}'`);
  const page = await opened(project, { viewport: { width: 360, height: 740 } });
  await page.locator('.lane').click();
  const shown = await page.getByRole('dialog').innerText();
  for (const text of [
    '<b>branch</b>',
    '<img src=x onerror=alert(1)>"\'&amp;\\u{202e}',
    `+${markup}`,
    'use [masked] here',
  ])
    expect(shown).toContain(text);
  expect([await page.locator('img, b').count(), ...(await overflow(page))]).toEqual([0, 0, 0]);
  expect(project.read('../out/report.html')).not.toMatch(new RegExp(`${secret}|48151623`));
});

test('an empty page says what to do, and a long one builds only what is on show', async () => {
  const project = repository();
  const empty = await opened(project);
  await picture(empty, 'empty');
  expect(await empty.locator('main').innerText()).toMatch(/Nothing is recorded yet.*cuite doctor/s);

  await agentIn(project, 's').pretend('ls');
  const all = project.path('../.local/state/cuite/record');
  writeFileSync(`${all}/${readdirSync(all)[0]}/2026-01-01.jsonl`, longRecord(project.root, 100_000, 20));
  const page = await opened(project);
  await page.locator('.lane').nth(1).click();
  await picture(page, 'long-session');
  expect(await page.locator('*').count()).toBeLessThan(2000);
  await page.keyboard.press('Escape');
  await page.getByRole('searchbox').fill('file1002.ts');
  expect(await lanes(page)).toEqual(['topic-2']);
});
