import { altium } from './altium/records';
import { altiumXml } from './altium/xml';
import { csv } from './csv';
import type { FileFormat } from './format';
import { gerberJob } from './gerber-job';
import { ipc2581 } from './ipc2581';
import { kicad } from './kicad';
import { kicadReport } from './kicad-report';
import { markdown } from './markdown';
import { textTable } from './text-table';
import { xlsx } from './xlsx';

/** Formats are tried in this order, and messages name them in it. */
const LIST = [
  kicad,
  kicadReport,
  gerberJob,
  ipc2581,
  altium,
  altiumXml,
  // Tables
  markdown,
  xlsx,
  csv,
  textTable,
];

export type Format = (typeof LIST)[number]['id'];

export const FORMATS: readonly FileFormat<Format>[] = LIST;
