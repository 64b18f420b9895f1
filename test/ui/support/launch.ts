import { cpSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../../../scripts/editor/browser.mjs';
import { createProfile } from '../../../scripts/editor/profile.mjs';
import { installExtension, startServer } from '../../../scripts/editor/server.mjs';
import { temporaryFolder } from '../../../scripts/lib/cleanup.mjs';
import { fromRoot, manifest, root } from '../../../scripts/lib/paths.mjs';
import { replaceFile } from '../../../scripts/lib/replace-file.mjs';
import { DriverLink } from './driver-link';
import { Editor } from './editor';
import type { Theme } from './themes';

export interface LaunchOptions {
  /** Added to the workspace, which starts as a copy of examples/ without its routed board. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  theme?: Theme;
  /** Installs this package instead of loading the checkout. */
  vsix?: string;
  /** Runs the browser bundle in the web worker extension host. */
  web?: boolean;
  /** Leaves the workspace untrusted. */
  restricted?: boolean;
  viewport?: { width: number; height: number };
  /** Device pixels per CSS pixel. */
  scale?: number;
}

function createWorkspace(folder: string, files: LaunchOptions['files'] = {}): string {
  const workspace = join(folder, 'examples');
  cpSync(fromRoot('examples'), workspace, { recursive: true, filter: (path) => basename(path) !== 'routed' });
  for (const [name, contents] of Object.entries(files)) replaceFile(join(workspace, name), contents);
  return workspace;
}

const userSettings = ({ web, settings }: LaunchOptions): object => ({
  // Confirmations appear in the page, where a test can answer them.
  'window.dialogStyle': 'custom',
  ...(web && { 'remote.extensionKind': { [`${manifest.publisher}.${manifest.name}`]: ['web'] } }),
  ...settings,
});

async function newPage(browser: Browser, { viewport, scale }: LaunchOptions): Promise<Page> {
  const context = await browser.newContext({
    viewport: viewport ?? { width: 1400, height: 900 },
    deviceScaleFactor: scale,
    locale: 'en-US',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(30_000);
  context.setDefaultNavigationTimeout(120_000);
  // tsx wraps named functions in calls to this helper, also in those sent to `evaluate`.
  await context.addInitScript('globalThis.__name = (named) => named');
  return context.newPage();
}

/** Starts a VS Code of its own, with Zline loaded, in a headless browser. */
export async function launchEditor(options: LaunchOptions = {}): Promise<Editor> {
  const { vsix, restricted, theme = 'dark' } = options;
  const scratch = temporaryFolder();
  const cleanUps: (() => unknown)[] = [scratch.remove];
  const close = async (): Promise<void> => {
    while (cleanUps.length > 0) await cleanUps.pop()!();
  };

  try {
    const workspace = createWorkspace(scratch.path, options.files);
    const profile = createProfile(scratch.path, userSettings(options));
    const driver = new DriverLink(scratch.path);
    cleanUps.push(() => driver.close());
    await driver.install(profile.extensions);
    if (vsix) await installExtension(profile, resolve(vsix));

    const server = await startServer(profile, { restricted, env: { ZLINE_DRIVER_PIPE: driver.pipe } });
    cleanUps.push(server.stop);
    const browser = await launchBrowser();
    cleanUps.push(() => browser.close());

    const page = await newPage(browser, options);
    await driver.connectAfter(() => page.goto(server.url(workspace, vsix ? {} : { extensionDevelopmentPath: root })));
    const editor = new Editor(page, workspace, driver, close);
    // The browser-hosted editor picks its first theme before it has read the settings file.
    await editor.setTheme(theme);
    return editor;
  } catch (error) {
    await close();
    throw error;
  }
}
