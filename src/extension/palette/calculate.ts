import * as vscode from 'vscode';
import type { Guided } from '../../service';
import { currentSpot, type Palette } from './context';
import { offer, resultItems } from './outcome';
import { ask, type Interview } from './questions';

export async function analyse(palette: Palette, kind: Guided['kind']): Promise<void> {
  const { label } = await palette.backend.service.run('paletteEntry', kind);
  await calculate(palette, `Zline: Analyse ${label.toLowerCase()}`, { kind });
}

export async function synthesize(palette: Palette, kind: Guided['kind']): Promise<void> {
  const { label, unknowns } = await palette.backend.service.run('paletteEntry', kind);
  const title = `Zline: Synthesize ${label.toLowerCase()}`;
  const items = unknowns.map((unknown) => ({ ...unknown, description: unknown.key }));
  const picked = await vscode.window.showQuickPick(items, { title, placeHolder: 'Solve for' });
  if (picked) await calculate(palette, title, { kind, unknown: picked.key });
}

async function calculate(palette: Palette, title: string, guided: Guided): Promise<void> {
  const spot = currentSpot(palette);
  const interview: Interview = {
    title,
    topic: `palette.${guided.kind}`,
    questions: await spot.run('guidedQuestions', (here) => ({ ...here, ...guided })),
    judge: (id, answers, signal) => spot.run('guidedVerdict', (here) => ({ ...here, ...guided, id, answers }), signal),
  };
  const answers = await ask(interview, palette.memory);
  if (!answers) return;
  const annotation = await palette.backend.service.run('guidedAnnotation', { ...guided, answers });
  const calculation = await spot.run('calculateLine', (here) => ({ ...here, annotation }));
  await offer(title, (pick) => Object.assign(pick, { items: resultItems(calculation, spot), placeholder: annotation }));
}
