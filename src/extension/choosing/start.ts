import * as vscode from 'vscode';
import type { Service, Source } from '../../service';
import { chooseSource, chooseStackup } from './sources';

/** The board or the fab's build that a calculation starts from. Undefined if dismissed. */
export async function chooseStart(service: Service, title: string): Promise<Source | undefined> {
  const chosen = await chooseSource(service, title, 'Which board?');
  return chosen instanceof vscode.Uri ? startIn(service, title, chosen.toString()) : chosen;
}

/** A file's stackup, asking which if it has several. */
export async function startIn(service: Service, title: string, file: string): Promise<Source | undefined> {
  const names = await service.run('stackupNames', file);
  if (names.length === 1) return { board: { file } };
  const name = await chooseStackup(title, names);
  return name === undefined ? undefined : { board: { file, name } };
}
