// Written from list.ts by `npx tsx test/unit/board/formats/write-clues.ts`.
// It imports nothing, so that the extension can start without loading a reader.

/** In the head of a file that may be a board or its project. */
// prettier-ignore
export const BOARD_FILE = /\(kicad_pcb\b|"MaterialStackup"|"GeneralSpecs"|<IPC-2581\b|LAYER_V8_|\|RECORD=Board\||<StackupDocument\b|"net_settings"/i;

/** The path of a file that is one, whatever its head. */
// prettier-ignore
export const OWN_NAME = /\.(kicad_pcb|gbrjob|stackup|stackupx|kicad_pro)$/i;

/** Searched apart, so that a great many XML or CSV files cannot crowd out a board. */
// prettier-ignore
export const BOARD_FILE_GLOBS = ['**/*.{kicad_pcb,gbrjob,stackup,stackupx,cvg,PcbDoc,pcbdoc,PCBDOC}', '**/*.{xml,xlsx,csv,tsv}'];

// prettier-ignore
export const FORMAT_LABELS = 'KiCad, Gerber job, IPC-2581, Altium, or an Excel, CSV, Markdown or text table';
