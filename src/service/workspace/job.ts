import type { Design } from '../../evaluate/line/design';
import type { Span } from '../../notation/problem';
import { NO_CONTEXT, type Context } from '../designer/context';
import type { DocumentRef } from '../host';
import { Task } from './task';
import { Workspace } from './workspace';

export interface JobContext<Progress = never> {
  workspace: Workspace;
  task: Task<Progress>;
  /** Where other threads can help, has them calculate these designs, so that evaluating them then only recalls. */
  calculateAhead?(designs: Design[], onProgress: (done: number) => void): Promise<void>;
}

/** A place in an open document. */
export interface Place {
  document: DocumentRef;
  offset: number;
}

export const pointAt = (offset: number): Span => ({ start: offset, end: offset });

/** The defaults and stackups in force at a place. With none, there are none. */
export async function contextAt(place: Place | undefined, { workspace }: JobContext): Promise<Context> {
  if (!place) return NO_CONTEXT;
  const { document, offset } = place;
  return { report: await workspace.reportAround(document, pointAt(offset)), offset };
}
