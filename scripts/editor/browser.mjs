import { join } from 'node:path';
import { findProgram, isFile } from '../lib/find-program.mjs';
import { fontEnvironment } from './fonts.mjs';
import { packagedChromium } from './packaged-chromium.mjs';

const programs = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const macApps = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const windowsFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
const windowsPrograms = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

const installedBrowser = () =>
  [
    ...programs.flatMap((name) => findProgram(name) ?? []),
    ...macApps.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...windowsFolders.flatMap((folder) => windowsPrograms.map((program) => join(folder, program))),
  ].find(isFile);

async function chosenBrowser() {
  const choice = process.env.ZLINE_BROWSER || installedBrowser() || 'packaged';
  if (choice !== 'packaged') return { executablePath: choice };
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('No browser found. Install Chrome, Edge or Chromium, or set ZLINE_BROWSER to its path.');
}

/** Playwright's launch options for the browser to test in, which is installed if there is none. */
export async function ensureBrowser() {
  const { executablePath, env } = await chosenBrowser();
  return { executablePath, env: { ...process.env, ...env, ...(await fontEnvironment()) } };
}

/** A headless browser that can reach only this machine, so whatever works in it works offline. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    ...(await ensureBrowser()),
    args: ['--disable-gpu', '--disable-lcd-text', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
