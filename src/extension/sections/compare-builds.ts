import * as vscode from 'vscode';
import type { PresetFamily, Service } from '../../service';
import { preferences } from '../settings';
import { showSheet } from '../webview/sheet';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { itemsInView, settle, type BuildItem, type Chosen } from './builds';
import { separator, tick } from '../choosing/picks';
import { boardItems, BROWSE, browse, buildDescription, chooseSource, type Source } from '../choosing/sources';

const TITLE = 'Zline: Compare Builds';
const MOST_OTHERS = 2;
/** So that the page is not drawn anew for each key. */
const PAUSE_MS = 300;

type Item = vscode.QuickPickItem & { source?: Source | Chosen };

/** Shows the traces of the stackup at the cursor on one or two other builds, and follows edits to them. */
export async function compareBuilds(backend: Backend, extensionUri: vscode.Uri): Promise<void> {
  const { service } = backend;
  const editor = currentEditor();
  const inView = await itemsInView(backend, editor);
  const source =
    inView.at(0)?.source ?? (await chooseSource(service, TITLE, 'Which board or build do you have today?'));
  const base = source && (await settle(service, TITLE, source));
  if (!base) return;
  const others = await chooseOthers(service, base, inView.slice(1));
  if (!others) return;

  const render = async (): Promise<string> =>
    service.run('comparisonPage', {
      base: await base.refer(),
      others: await Promise.all(others.map((other) => other.refer())),
      layer: base.layer,
      preferences: preferences(),
    });
  const { panel, redraw } = await showSheet(extensionUri, { title: 'Compare Builds', style: 'comparison.css', render });
  let waiting: ReturnType<typeof setTimeout> | undefined;
  const redrawSoon = (): void => {
    clearTimeout(waiting);
    waiting = setTimeout(redraw, PAUSE_MS);
  };
  const followed = inView.length > 0 ? editor?.document.uri.toString() : undefined;
  const watching = vscode.Disposable.from(
    backend.onDidInvalidate(redrawSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document.uri.toString() === followed && redrawSoon()),
  );
  panel.onDidDispose(() => {
    clearTimeout(waiting);
    watching.dispose();
  });
}

async function chooseOthers(service: Service, base: Chosen, inView: BuildItem[]): Promise<Chosen[] | undefined> {
  const ref = await base.refer();
  const { title, copperLayers, thickness } = await service.run('buildFacts', ref);
  const except = 'file' in ref && ref.name === undefined ? vscode.Uri.parse(ref.file) : undefined;
  const [boards, families] = await Promise.all([boardItems(except), service.run('presetFamilies', undefined)]);
  const distance = (family: PresetFamily): number => Math.abs(family.thickness - thickness);
  const alike = families
    .filter((family) => family.copperLayers === copperLayers)
    .sort((a, b) => distance(a) - distance(b));
  const items: Item[] = [
    ...(inView.length > 0 ? [separator('This document'), ...inView] : []),
    ...alike.flatMap(presetItems),
    separator('Boards'),
    ...boards,
    BROWSE,
    ...families.filter((family) => !alike.includes(family)).flatMap(presetItems),
  ];
  const answer = await tick({
    title: TITLE,
    placeholder: `Compare ${title} with one or two other builds`,
    items,
    takesMeant: true,
    objection: ({ length }) => (length > 0 && length <= MOST_OTHERS ? undefined : 'Tick one or two'),
  });
  if (!answer) return undefined;

  const others: Chosen[] = [];
  for (const item of answer.ticked) {
    const source = item.source ?? (await browse(TITLE));
    const other = source && (await settle(service, TITLE, source));
    if (!other) return undefined;
    others.push(other);
  }
  return others;
}

const presetItems = ({ family, builds }: PresetFamily): Item[] => [
  separator(family),
  ...builds.map((build) => ({
    label: build.name,
    description: buildDescription(build),
    source: { preset: build.name },
  })),
];
