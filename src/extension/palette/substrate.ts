import * as vscode from 'vscode';
import type { Guided, Output, Service, Source, Substrate } from '../../service';
import { plainLabel } from '../plain-text';
import { offeredBoards } from '../workspace/boards';
import type { Spot } from './context';
import { separator } from '../choosing/picks';
import { chooseStart, startIn } from '../choosing/start';

interface Choice extends vscode.QuickPickItem {
  substrate?: Substrate;
  sourceNow?(): Promise<Source | undefined>;
}

interface Asking {
  service: Service;
  title: string;
  /** The kind of line that must fit the layer. */
  kind?: Guided['kind'];
}

const TYPED: Choice = { label: '$(edit) Type the dimensions' };

function layerChoices(found: Output<'substrates'>): Choice[] {
  if (!found || 'objection' in found) return [];
  return found.layers.map(({ label, description, substrate }) => ({
    label: `$(layers) ${plainLabel(`${label} of ${found.board}`)}`,
    description: plainLabel(description),
    substrate,
  }));
}

/**
 * Offers the layers of the board at the cursor, then the workspace's boards. With neither it asks nothing.
 * Undefined if dismissed, and with no substrate if the user will type one.
 */
export async function chooseSubstrate(spot: Spot, asking: Asking): Promise<{ substrate?: Substrate } | undefined> {
  const { service, title, kind } = asking;
  const [here, offered] = await Promise.all([
    spot.run('substrates', (at) => ({ ...at, kind })),
    offeredBoards(service),
  ]);
  const layers = layerChoices(here);
  const boards = offered
    .filter(
      ({ file }) => file !== spot.editor?.document.uri.toString() && file !== layers[0]?.substrate?.source.board?.file,
    )
    .map(({ file, label }) => ({
      label: `$(circuit-board) ${plainLabel(label)}`,
      sourceNow: () => startIn(service, title, file),
    }));
  if (layers.length + boards.length === 0) return {};

  const other = {
    label: '$(folder-opened) Another board or a fab’s build…',
    sourceNow: () => chooseStart(service, title),
  };
  const choices: Choice[] = [...layers, ...boards, separator(''), other, TYPED];
  const picked = await vscode.window.showQuickPick(choices, { title, placeHolder: 'On which board?' });
  if (!picked?.sourceNow) return picked && { substrate: picked.substrate };
  const source = await picked.sourceNow();
  return source && chooseLayer(spot.on(source), asking);
}

async function chooseLayer(spot: Spot, { title, kind }: Asking): Promise<Choice | undefined> {
  const found = await spot.run('substrates', (at) => ({ ...at, kind }));
  if (found && 'objection' in found) throw new Error(found.objection);
  const layers = layerChoices(found);
  if (layers.length === 0) throw new Error(`No routing layer of ${found?.board} can carry this kind of line.`);
  return vscode.window.showQuickPick(layers, { title, placeHolder: 'On which layer?' });
}
