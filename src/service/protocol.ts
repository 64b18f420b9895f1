import * as v from 'valibot';
import { givesResult, KIND_NAMES } from '../notation/kinds';
import type { Objection } from '../notation/problem';
import { ALL_KEYS } from '../structures/keys';
import type { Edit } from './designer/edits';
import type { Form } from './designer/form';
import type { Plot } from './designer/plot';
import type { View, ViewOptions } from './designer/view';

// The messages between the extension host and the designer's page. The host checks all that it receives.

/** Far above the longest annotation, which the parser refuses with a message of its own. */
const text = v.pipe(v.string(), v.maxLength(100_000), v.regex(/^[^\r\n]*$/));
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const key = v.picklist(ALL_KEYS);
const kind = v.picklist(KIND_NAMES.filter(givesResult));
const fields = v.record(key, text);

const form: v.GenericSchema<Form> = v.object({
  kind,
  name: text,
  fields,
  rest: v.optional(text),
  preset: v.optional(text),
});

const edit: v.GenericSchema<Edit> = v.variant('type', [
  v.object({ type: v.literal('type'), slot: v.union([key, v.picklist(['name', 'rest'])]), text }),
  v.object({ type: v.literal('choose'), key, value: text }),
  v.object({ type: v.literal('structure'), kind }),
  v.object({ type: v.literal('pair'), isPair: v.boolean() }),
  v.object({ type: v.literal('solve'), key: v.optional(key) }),
  v.object({ type: v.literal('pick'), fields }),
]);

const options: v.GenericSchema<ViewOptions> = v.object({
  width: v.pipe(v.number(), v.minValue(200), v.maxValue(2000)),
  field: v.picklist(['', 'single', 'odd', 'even']),
  plot: v.object({ x: text, y: text, from: text, to: text, comparesModels: v.boolean() }),
});

/** The form's place in a document, and the annotation there if it was loaded from one. */
const anchor = v.object({
  uri: text,
  offset: count,
  /** The annotation as the designer has loaded or written it. Undo brings back an earlier one. */
  texts: v.array(text),
  /** Whether no other annotation had its text, so that it can be found again by that alone. */
  isUnique: v.boolean(),
});

export const STATE_VERSION = 1;

/** What the page keeps while it is hidden or the window reloads. */
export const savedState = v.object({
  version: v.literal(STATE_VERSION),
  form,
  options,
  sweep: text,
  /** Whether each fold that the user has touched is open, by its title. */
  folds: v.record(text, v.boolean()),
  anchor: v.optional(anchor),
});

const action = v.picklist(['write', 'insert', 'copy', 'loadCursor', 'loadAgain', 'reveal', 'touchstone', 'csv']);

/** `load` is that of the form that a request is about. The host ignores one about a form that it has since replaced. */
export const toHost = v.variant('type', [
  v.object({ type: v.literal('ready'), saved: v.optional(v.unknown()) }),
  v.object({
    type: v.literal('evaluate'),
    id: count,
    load: count,
    form,
    edits: v.array(edit),
    options,
    wantsPlot: v.boolean(),
  }),
  v.object({ type: v.literal('act'), load: count, action, form, sweep: text }),
]);

export type Anchor = v.InferOutput<typeof anchor>;
export type SavedState = v.InferOutput<typeof savedState>;
export type Action = v.InferOutput<typeof action>;
export type ToHost = v.InferOutput<typeof toHost>;

/** How the form stands to its document. `placed` has a place there but no annotation. */
export interface LinkView {
  status: 'placed' | 'same' | 'differs' | 'edited' | 'gone';
  /** Such as `radio-board.md:12`. */
  place: string;
}

/** `id` is that of the request that a reply answers. The page drops a reply to any but its latest. */
export type ToPage =
  | { type: 'start'; load: number; state: SavedState }
  | { type: 'load'; load: number; form: Form }
  | { type: 'view'; id: number; form: Form; view: View; link?: LinkView; anchor?: Anchor }
  | { type: 'progress'; id: number; fraction: number }
  | { type: 'plot'; id: number; plot: Plot | Objection }
  | { type: 'failure'; id: number; message: string }
  /** The document, a setting or the theme changed, so the page should ask again. */
  | { type: 'outdated' }
  | { type: 'notice'; isError: boolean; message: string };
