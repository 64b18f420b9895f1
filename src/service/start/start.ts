import { readDesignRules, readNetClasses } from '../../board/kicad-project';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import type { Board } from '../../evaluate/document/boards';
import { defaultsAt } from '../../evaluate/document/outline';
import type { Report } from '../../evaluate/document/report';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { DEFAULT_TARGETS } from '../../evaluate/line/layer-widths';
import { lineAround } from '../../notation/positions';
import { contains, isObjection, overlaps, type Span } from '../../notation/problem';
import { loadingOf, type Loading } from '../designer/anchor';
import { exampleForm } from '../designer/examples';
import { withFields, type Form } from '../designer/form';
import type { DocumentRef } from '../host';
import { pointAt, type Place } from '../workspace/job';
import { layerTargetsOf, type Preferences } from '../workspace/preferences';
import { Workspace } from '../workspace/workspace';
import { savedStackups } from './board-files';
import { firstRoutingLayer, nameOfLayer, traceOfClass, traceOnLayer } from './traces';

/** What a calculation at a place starts from. */
export interface Start extends Required<Loading> {
  /** The annotation, or the layer, stackup or class on that line; a board of that file; or nothing of the user's. */
  basis: 'annotation' | 'line' | 'file' | 'example';
}

type Found = Pick<Start, 'form' | 'basis'>;

interface Cursor {
  offset: number;
  line: Span;
  lineText: string;
  /** The target for a width that nothing else decides. */
  ohms: number;
}

/** The one that the cursor is in, or else the first on its line. */
const atCursor = <T>(all: T[], spansOf: (each: T) => Span[], { offset, line }: Cursor): T | undefined =>
  all.find((each) => spansOf(each).some((span) => contains(span, offset))) ??
  all.find((each) => spansOf(each).some((span) => overlaps(span, line)));

const spansOfLayers = (stackup?: Stackup): Span[] => stackup?.layers.flatMap(({ spans }) => spans) ?? [];

const layerAtCursor = (stackup: Stackup, cursor: Cursor): Layer | undefined =>
  atCursor(copperLayers(stackup), ({ spans }) => spans, cursor);

const traceOn = (stackup: Stackup, layer: Layer | undefined, { ohms }: Cursor): Form =>
  traceOnLayer(nameOfLayer(stackup, layer ?? firstRoutingLayer(stackup)), ohms);

const spansOfBoard = ({ text, stackup }: Board): Span[] => [text.annotation.span, ...spansOfLayers(stackup)];

/** A stackup that has an error is still the one meant, and the form then shows that error. */
function onWrittenBoard(board: Board, report: Report, cursor: Cursor): Form {
  const { stackup } = board;
  const form = stackup ? traceOn(stackup, layerAtCursor(stackup, cursor), cursor) : traceOnLayer('L1', cursor.ohms);
  return impliedBoard(report, cursor) === board ? form : withFields(form, { stackup: boardName(board) });
}

function impliedBoard({ boards, outline }: Report, { line }: Cursor): Board | undefined {
  const below = line.end + 1;
  const board = boardFor(boards, below, defaultsAt(outline, below).get('stackup')?.value?.word);
  return isObjection(board) ? undefined : board;
}

async function inBoardFile(document: DocumentRef, cursor: Cursor, workspace: Workspace): Promise<Found | undefined> {
  const stackups = (await workspace.readingOf(document))?.stackups ?? [];
  // Several stackups may share a layer's definition; the one whose own entry is at the cursor is meant.
  const ownEntries = (stackup: Stackup): Span[] => stackup.layers.flatMap(({ spans }) => spans.slice(0, 1));
  const pointedAt = atCursor(stackups, ownEntries, cursor) ?? atCursor(stackups, spansOfLayers, cursor);
  const stackup = pointedAt ?? stackups.at(0);
  if (!stackup) return undefined;

  const isNamedHere = ({ name }: Layer): boolean => cursor.lineText.includes(`(layer "${name}")`);
  const layer = layerAtCursor(stackup, cursor) ?? copperLayers(stackup).find(isNamedHere);
  const board = { file: document.id, name: pointedAt?.name };
  return { form: { ...traceOn(stackup, layer, cursor), board }, basis: pointedAt ? 'line' : 'file' };
}

/** A project's board and custom rules lie beside it under the same name. */
async function inProject(document: DocumentRef, cursor: Cursor, workspace: Workspace): Promise<Found> {
  const { files } = workspace;
  const sibling = (extension: string): string => document.id.replace(/[^.]*$/, extension);
  const board = { file: sibling('kicad_pcb') };
  const stackups = await savedStackups(board.file, files);
  if (isObjection(stackups)) return { form: { ...traceOnLayer('F.Cu', cursor.ohms), board }, basis: 'file' };

  const { classes } = readNetClasses(await workspace.textOf(document));
  const netClass = atCursor(classes, ({ span }) => [span], cursor);
  const custom = netClass && (await files.read(sibling('kicad_dru')).catch(() => undefined));
  const ofClass = netClass && traceOfClass(netClass, readDesignRules(custom?.text ?? '').rules, stackups[0]);
  const form = ofClass ?? traceOn(stackups[0], undefined, cursor);
  return { form: { ...form, board }, basis: netClass ? 'line' : 'file' };
}

async function startOnABoard(
  document: DocumentRef,
  report: Report,
  cursor: Cursor,
  workspace: Workspace,
): Promise<Found | undefined> {
  if (/\.kicad_pro$/i.test(document.name)) return inProject(document, cursor, workspace);
  const pointedAt = atCursor(report.boards, spansOfBoard, cursor);
  if (pointedAt) return { form: onWrittenBoard(pointedAt, report, cursor), basis: 'line' };

  const inFile = await inBoardFile(document, cursor, workspace);
  const written = impliedBoard(report, cursor) ?? report.boards.at(0);
  if (inFile?.basis === 'line' || !written) return inFile;
  return { form: onWrittenBoard(written, report, cursor), basis: 'file' };
}

/** Enough to hold one line of a track. */
const REACH = 100;

export const usualOhms = (preferences: Preferences): number =>
  layerTargetsOf(preferences).single[0] ?? DEFAULT_TARGETS.single[0];

async function cursorAt(place: Place, preferences: Preferences, workspace: Workspace): Promise<Cursor> {
  const { document, offset } = place;
  const text = await workspace.textOf(document);
  const ohms = usualOhms(preferences);
  const lineIn = (part: string, at: number): string => part.slice(lineAround(part, at).start, lineAround(part, at).end);
  if (offset <= text.length) return { offset, line: lineAround(text, offset), lineText: lineIn(text, offset), ohms };
  // Of a large board, `text` is only the head.
  const around = { start: offset - REACH, end: Math.min(offset + REACH, document.length) };
  const part = (await workspace.host.text(document, around)) ?? '';
  return { offset, line: pointAt(offset), lineText: lineIn(part, REACH), ohms };
}

export async function startAt(place: Place, preferences: Preferences, workspace: Workspace): Promise<Start> {
  const { document, offset } = place;
  const report = await workspace.reportOn(document);
  const cursor = await cursorAt(place, preferences, workspace);
  const entry = report.entryAt(offset) ?? report.entriesIn(cursor.line).at(0);
  if (entry) return { ...loadingOf(document, report, entry), basis: 'annotation' };

  const found = await startOnABoard(document, report, cursor, workspace);
  // Just past the line's text, so that a `@defaults` or `@stackup` on the line itself counts as above.
  const below = (found?.form.board ? offset : cursor.line.end) + 1;
  const anchor = { uri: document.id, offset: below, texts: [], isUnique: false };
  if (found) return { ...found, anchor };
  return { form: exampleForm('microstrip', defaultsAt(report.outline, below)), anchor, basis: 'example' };
}

/** The `@trace` at a place, or else one on the board there. */
export async function traceStartAt(
  place: Place,
  preferences: Preferences,
  workspace: Workspace,
): Promise<Form | undefined> {
  const { form, basis } = await startAt(place, preferences, workspace);
  if (form.kind === 'trace') return form;
  if (basis === 'example') return undefined;
  const report = await workspace.reportOn(place.document);
  return (await startOnABoard(place.document, report, await cursorAt(place, preferences, workspace), workspace))?.form;
}
