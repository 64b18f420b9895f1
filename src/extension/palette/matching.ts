import * as vscode from 'vscode';
import type { Answers, MatchKind, MatchView } from '../../service';
import { preferences } from '../settings';
import { showSheet } from '../webview/sheet';
import { currentSpot, type Palette, type Spot } from './context';
import { actionItems, note, offer, problemItems, type Item } from './outcome';
import { ask, type Interview } from './questions';

const TOPIC = 'palette.match';

const SHEET_TITLES: Record<MatchKind, string> = {
  'quarter-wave': 'Quarter-wave transformer',
  open: 'Open stub match',
  short: 'Shorted stub match',
};

export const designQuarterWave = (palette: Palette): Promise<void> =>
  design(palette, 'Zline: Quarter-wave transformer', 'quarter-wave');

export async function designStubMatch(palette: Palette): Promise<void> {
  const title = 'Zline: Stub match';
  const ends = [{ label: 'Open stub', end: 'open' } as const, { label: 'Shorted stub', end: 'short' } as const];
  const picked = await vscode.window.showQuickPick(ends, { title });
  if (picked) await design(palette, title, picked.end);
}

async function design(palette: Palette, title: string, kind: MatchKind): Promise<void> {
  const { backend, memory } = palette;
  const spot = currentSpot(palette);
  const { editor } = spot;
  const { questions, known } = await spot.run(
    'matchQuestions',
    () => editor && backend.placeAt(editor.document, editor.selection.active),
  );
  await memory.update(TOPIC, { ...memory.get<Answers>(TOPIC), ...known });

  const judge: Interview['judge'] = (id, answers, signal) =>
    spot.run('matchVerdict', (here) => ({ ...here, kind, id, answers }), signal);
  const answers = await ask({ title, questions, topic: TOPIC, judge }, memory);
  if (!answers) return;
  const match = await spot.run('designMatch', (here) => ({ ...here, kind, answers }));
  const chart = {
    ...note('Show Smith chart', '', 'graph-line'),
    run: () => showChart(palette, SHEET_TITLES[kind], match),
  };
  await offer(title, (pick) => (pick.items = matchItems(match, spot, chart)));
}

const showChart = ({ backend, extensionUri }: Palette, title: string, match: MatchView): Promise<unknown> =>
  showSheet(extensionUri, {
    title,
    style: 'match.css',
    render: () => backend.service.run('matchSheet', { title, match, preferences: preferences() }),
  });

function matchItems({ sections, quality, caveat, problems, assumptions }: MatchView, spot: Spot, chart: Item): Item[] {
  const annotations = sections.map(({ annotation }) => annotation);
  return [
    ...sections.map(({ role, size, remark }) => note(`${role}: ${size}`, remark, 'arrow-right')),
    note(quality, caveat),
    ...problemItems(problems),
    ...actionItems(annotations, spot),
    chart,
    note('Assumes', assumptions.join('; ')),
  ];
}
