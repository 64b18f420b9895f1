import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isContainer, readStackups, sourceFileOf } from '../../../../src/board/formats';
import type { FileFormat } from '../../../../src/board/formats/format';
import { FORMATS } from '../../../../src/board/formats/list';
import { boardRecord, pcbDoc, STACK_SHEET, workbook } from './containers';

export interface Sample {
  name: string;
  bytes: Uint8Array;
}

const FOLDER = join(__dirname, '../../../fixtures/stackup');

export const SAMPLES: Sample[] = [
  ...readdirSync(FOLDER).map((name) => ({ name, bytes: readFileSync(join(FOLDER, name)) })),
  { name: 'board.PcbDoc', bytes: pcbDoc(boardRecord('v8')) },
  { name: 'board.xlsx', bytes: workbook({ Stack: STACK_SHEET }) },
];

/** The samples from which this format reads a stackup. */
export const samplesOf = ({ id }: FileFormat, kind: 'text' | 'binary'): Sample[] =>
  SAMPLES.filter(({ bytes }) => {
    const { format, stackups } = readStackups(sourceFileOf(bytes));
    return format === id && stackups.length > 0 && isContainer(bytes) === (kind === 'binary');
  });

/** The tests of messy, mangled and damaged input run on these, and so on every format in the list. */
export const TEXT_SAMPLES = FORMATS.flatMap((format) => samplesOf(format, 'text'));
export const BINARY_SAMPLES = FORMATS.flatMap((format) => samplesOf(format, 'binary'));
