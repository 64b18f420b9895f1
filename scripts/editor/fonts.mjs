import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedInstall } from '../lib/cache.mjs';

const packages = { '@expo-google-fonts/open-sans': '0.4.2', 'dejavu-fonts-ttf': '2.37.3' };

const alias = (name, family) =>
  `<alias binding="same"><family>${name}</family><prefer><family>${family}</family></prefer></alias>`;

// DejaVu adds a monospace face and the symbols: ✓, → and the rest.
const fontConfig = `<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">node_modules/@expo-google-fonts/open-sans</dir>
  <dir prefix="relative">node_modules/dejavu-fonts-ttf/ttf</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  ${['system-ui', 'sans', 'sans-serif', 'Ubuntu'].map((name) => alias(name, 'Open Sans')).join('')}
  ${['monospace', 'Droid Sans Mono'].map((name) => alias(name, 'DejaVu Sans Mono')).join('')}
  <match><edit name="family" mode="append_last"><string>Open Sans</string><string>DejaVu Sans</string></edit></match>
</fontconfig>
`;

/** Variables that show a browser on Linux these fonts and no others. Windows and macOS have the same fonts everywhere. */
export async function fontEnvironment() {
  if (process.platform !== 'linux') return {};
  const folder = await cachedInstall(packages, (draft) => writeFileSync(join(draft, 'fonts.conf'), fontConfig));
  return { FONTCONFIG_FILE: join(folder, 'fonts.conf'), XDG_CACHE_HOME: folder };
}
