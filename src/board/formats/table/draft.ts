import type { Problem } from '../../../notation/problem';
import { isBareNumber } from '../../../notation/values/number';
import { checkLayerCount } from '../assemble';
import { copperRange, type Draft, type DraftLayer } from '../draft';
import { refuse, type ReadOptions } from '../reading';
import { bareThickness, claimOnCores } from './cladding';
import type { Column } from './columns';
import { layersOfRow } from './layers';
import { layoutOf } from './layout';
import { checkNumbering, checkUnabridged, fromTheTop, isPlating } from './numbering';
import { checkRestated, type RowReading } from './restated';
import { layerRows, rowName, type LayerRow } from './rows';
import { pliesOf } from './sheets';
import { oneLayerToARow } from './split';
import type { Table } from './table';
import { checkTotals } from './totals';

export const TABLE_SHAPE =
  'A stackup table has a header with a Thickness column and a Layer, Type or Material column, ' +
  'then one row for each copper and dielectric layer.';

export function draftOfTable({ name, rows, span, caption }: Table, options: ReadOptions): Draft {
  const notAStackup = (): never => refuse(span, 'not-a-stackup', `This table is not a stackup. ${TABLE_SHAPE}`);
  const layout = layoutOf(rows) ?? notAStackup();
  const { header, columns, body } = layout;
  checkLayerCount(body.length, header.span);
  const warnings: Problem[] = [];
  const listed = fromTheTop(layerRows(oneLayerToARow(layout), columns, warnings));
  if (listed.length === 0) notAStackup();
  checkUnabridged(body, listed);
  checkNumbering(listed, warnings);
  for (const row of listed) checkPlacement(row, columns);

  const unit = options.unit ?? layout.unit;
  const readings = listed.map((row): RowReading => ({ row, layers: layersOfRow(row, columns, unit, warnings) }));
  const outer = copperRange(listed);
  const remarks = [...body, ...(caption ? [caption] : [])]
    .map(({ cells }) => cells.filter(Boolean))
    .filter((cells) => cells.length === 1);
  const context = { columns, tableClaim: claimOnCores(columns, remarks.flat()) };
  readings.forEach((reading, index) => {
    const isBesidePlating = listed.slice(Math.max(index - 1, 0), index + 2).some(isPlating);
    if (!isBesidePlating) checkRestated(reading, columns, outer.includes(index), warnings);
    if (reading.row.type !== 'dielectric') return;
    reading.layers = pliesOf(reading, columns, warnings);
    const bare = bareThickness(readings, index, context, warnings);
    if (bare !== undefined) reading.layers[0].t = bare;
  });
  const layers = readings.flatMap((reading) => reading.layers);
  checkTotals(body, columns, layers, { unit, caption }, warnings);
  return { name, layers: withBothMasks(layers), span: header.span, warnings };
}

/** A row that lacks a cell has its thickness under Type, and its Dk under Thickness. */
function checkPlacement(row: LayerRow, columns: Column[]): void {
  const hasDecimals = (cell: string): boolean => isBareNumber(cell) && /[.,]/.test(cell);
  const figure = row.cells.find((cell, index) => columns[index]?.meaning === 'type' && hasDecimals(cell));
  const message = `The row of ${rowName(row)} has ${figure} as its type, as if its cells had shifted. Give it one cell for each heading.`;
  if (figure) refuse(row.span, 'malformed', message);
}

/** People list the mask once for both faces. */
function withBothMasks(layers: DraftLayer[]): DraftLayer[] {
  const faces = [layers[0].type, layers[layers.length - 1].type].join();
  if (faces === 'copper,mask') return [{ type: 'mask', name: 'Top mask', spans: [] }, ...layers];
  return faces === 'mask,copper' ? [...layers, { type: 'mask', name: 'Bottom mask', spans: [] }] : layers;
}
