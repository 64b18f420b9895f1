import type * as vscode from 'vscode';
import { detectFormat, readStackups, readTableAt, type Reading } from '../../board/formats';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { withLimitsBeside, type Files } from '../../evaluate/document/sources';
import { contains, isError, type Span } from '../../notation/problem';
import type { Look } from '../../present/drawing/look';
import { lines, problemLines } from '../../present/hover/html';
import { layerHover } from '../../present/hover/layer';
import { layerTargets } from '../settings';
import { dialectFor } from '../workspace/document-kinds';
import { withLostCharacters } from '../workspace/encoding';
import { stackupText } from '../workspace/reports';
import type { Card } from '.';

export function layerAt(stackup: Stackup, offset: number): { layer: Layer; span: Span } | undefined {
  const places = copperLayers(stackup).flatMap((layer) => layer.spans.map((span) => ({ layer, span })));
  return places.find(({ span }) => contains(span, offset));
}

const readings = new WeakMap<vscode.TextDocument, { version: number; reading?: Reading }>();

/** Undefined for a file in none of the formats. */
async function wholeFileReading(document: vscode.TextDocument): Promise<Reading | undefined> {
  const { version } = document;
  const known = readings.get(document);
  if (known?.version === version) return known.reading;
  const text = await withLostCharacters(document, stackupText(document));
  // Rows of commas are common in source code, so only a data file is taken for a table.
  const mayBeTable = dialectFor(document) !== 'code' || /\.[ct]sv$/i.test(document.uri.path);
  const found = mayBeTable || detectFormat(text) ? readStackups(text) : undefined;
  // Notes about a board are not meant as a stackup unless they read as one.
  const reading = found?.format && (found.format !== 'text' || found.stackups.length > 0) ? found : undefined;
  readings.set(document, { version, reading });
  return reading;
}

async function tableReading(document: vscode.TextDocument, offset: number): Promise<Reading | undefined> {
  const text = await withLostCharacters(document, document.getText());
  return readTableAt(text, offset);
}

/** A table that is plainly something else is none of our business. */
const SILENT = ['no-table', 'not-a-stackup'];
const NAMES_COPPER = /^\s*\(\d+\s+"?[\w.]+"?\s+(signal|power|mixed|jumper)\b|copper|\bcu\b(?!"?\))/i;

/** The hover of a copper layer in a board file or a table that carries no annotation. */
export async function unannotatedLayerAt(
  files: Files,
  document: vscode.TextDocument,
  position: vscode.Position,
  look: Look,
): Promise<Card | undefined> {
  const offset = document.offsetAt(position);
  const line = document.lineAt(position);
  const dialect = dialectFor(document);
  const isTableRow = line.text.includes('|') && (dialect === 'markdown' || dialect === 'plain');
  if (dialect === 'markdown' && !isTableRow) return undefined;
  const reading = await (isTableRow ? tableReading(document, offset) : wholeFileReading(document));
  if (!reading) return undefined;

  // Several stackups may share a layer's definition; the one whose own entry is hovered is meant.
  const hits = reading.stackups.flatMap((stackup) => {
    const place = layerAt(stackup, offset);
    return place ? [{ stackup, ...place }] : [];
  });
  const hit = hits.find(({ layer, span }) => span === layer.spans[0]) ?? hits[0];
  if (hit) {
    const stackup = await withLimitsBeside(hit.stackup, reading, document.uri.toString(), files);
    const which =
      reading.stackups.length > 1
        ? [{ severity: 'info' as const, message: `In the stackup ${hit.stackup.name}.` }]
        : [];
    return {
      html: layerHover(stackup, hit.layer, layerTargets(), look) + lines(problemLines(which)),
      span: hit.span,
    };
  }
  const errors = reading.problems.filter((problem) => isError(problem) && !SILENT.includes(problem.code));
  const isAsked =
    reading.format === 'kicad'
      ? position.line < 200 && NAMES_COPPER.test(line.text)
      : errors.some(({ code }) => code === 'unit-unknown') || NAMES_COPPER.test(line.text);
  return errors.length > 0 && isAsked
    ? { html: lines(problemLines(errors)), span: { start: offset, end: offset } }
    : undefined;
}
