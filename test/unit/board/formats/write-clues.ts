import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Extensions } from '../../../../src/board/formats/format';
import { FORMATS } from '../../../../src/board/formats/list';
import { formatsInBrief } from '../../../../src/board/formats/names';

export const CLUES_FILE = join(__dirname, '../../../../src/board/formats/clues.ts');
export const WRITE_CLUES = 'npx tsx test/unit/board/formats/write-clues.ts';

/** A KiCad project holds no stackup, but its net classes have a hover. */
const PROJECT = { extension: 'kicad_pro', clue: /"net_settings"/ };

const extensions = (...kinds: (keyof Extensions)[]): string[] =>
  kinds.flatMap((kind) => FORMATS.flatMap((format) => format.extensions[kind] ?? []));

/** A glob minds letter case, and people do not keep that of a name such as `.PcbDoc`. */
const spellings = (name: string): string[] =>
  name === name.toLowerCase() ? [name] : [name, name.toLowerCase(), name.toUpperCase()];

const globOf = (names: string[]): string => `**/*.{${[...new Set(names.flatMap(spellings))].join(',')}}`;

/** The text of clues.ts, which a test compares with the file. */
export function cluesModule(): string {
  const clues = [...FORMATS.flatMap(({ clue }) => clue ?? []), PROJECT.clue];
  const ownNames = [...extensions('own'), PROJECT.extension].map((name) => name.replaceAll('.', '\\.'));
  return `// Written from list.ts by \`${WRITE_CLUES}\`.
// It imports nothing, so that the extension can start without loading a reader.

/** In the head of a file that may be a board or its project. */
// prettier-ignore
export const BOARD_FILE = /${clues.map(({ source }) => source).join('|')}/i;

/** The path of a file that is one, whatever its head. */
// prettier-ignore
export const OWN_NAME = /\\.(${ownNames.join('|')})$/i;

/** Searched apart, so that a great many XML or CSV files cannot crowd out a board. */
// prettier-ignore
export const BOARD_FILE_GLOBS = ['${globOf(extensions('own', 'offered'))}', '${globOf(extensions('common'))}'];

// prettier-ignore
export const FORMAT_LABELS = '${formatsInBrief()}';
`;
}

if (require.main === module) writeFileSync(CLUES_FILE, cluesModule());
