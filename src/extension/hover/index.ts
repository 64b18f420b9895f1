import * as vscode from 'vscode';
import type { Report } from '../../evaluate/document/report';
import { contains, type Span } from '../../notation/problem';
import type { Look } from '../../present/drawing/look';
import { lines, problemLines } from '../../present/hover/html';
import { layerHover, stackupHover } from '../../present/hover/layer';
import { lineHover } from '../../present/hover/line';
import type { CommandId, DesignerSubject } from '../command-ids';
import { currentLook, layerTargets } from '../settings';
import { giveWay } from '../slices';
import { dialectFor } from '../workspace/document-kinds';
import { rangeOf, type Reports } from '../workspace/reports';
import { layerAt, unannotatedLayerAt } from './board';
import { netClassAt } from './net-class';

/** A hover's HTML and the text that it is about. */
export interface Card {
  html: string;
  span: Span;
}

export async function hover(
  reports: Reports,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  giveWay();
  const card = await cardAt(reports, document, position).catch((error: Error) => {
    const offset = document.offsetAt(position);
    const message = `Zline failed here: ${error.message}`;
    return { html: lines(problemLines([{ severity: 'error', message }])), span: { start: offset, end: offset } };
  });
  if (!card) return undefined;
  const contents = new vscode.MarkdownString(card.html);
  contents.supportHtml = true;
  contents.isTrusted = { enabledCommands: ['zline.openDesigner'] };
  return new vscode.Hover(contents, rangeOf(document, card.span));
}

async function cardAt(
  reports: Reports,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<Card | undefined> {
  const look = currentLook();
  const offset = document.offsetAt(position);
  const line = document.lineAt(position).text;
  // Reading a whole board file for annotations is worth it only where there may be one.
  if (line.includes('@') || (line.includes('|') && dialectFor(document) !== 'kicad')) {
    const card = annotatedAt(await reports.of(document), document, position, look);
    if (card) return card;
  }
  if (/\.kicad_pro$/i.test(document.uri.path)) return netClassAt(reports.files, document, offset, look);
  return unannotatedLayerAt(reports.files, document, position, look);
}

/** The editor decodes a link's arguments twice, which would undo the escapes in an address. JSON can spell `%` otherwise. */
const commandLink = (command: CommandId, argument: unknown): string =>
  `command:${command}?${encodeURIComponent(JSON.stringify([argument]).replaceAll('%', '\\u0025'))}`;

function annotatedAt(
  report: Report,
  document: vscode.TextDocument,
  position: vscode.Position,
  look: Look,
): Card | undefined {
  const offset = document.offsetAt(position);
  const entry = report.entryAt(offset);
  if (entry) {
    const subject: DesignerSubject = {
      uri: document.uri.toString(),
      line: position.line,
      character: position.character,
    };
    const link = commandLink('zline.openDesigner', subject);
    return { html: lineHover(report.result(entry), offset, link, look), span: entry.annotation.span };
  }
  for (const { text, stackup, origin } of report.boards) {
    if (!stackup) continue;
    const copper = layerAt(stackup, offset);
    if (copper) return { html: layerHover(stackup, copper.layer, layerTargets(), look), span: copper.span };
    const span = [text, ...text.layers].map(({ annotation }) => annotation.span).find((each) => contains(each, offset));
    if (span) return { html: stackupHover(stackup, origin, look), span };
  }
  return undefined;
}
