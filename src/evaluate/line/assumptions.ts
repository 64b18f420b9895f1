import type { Material } from '../../board/materials';
import type { Layer } from '../../board/model';
import { DEFAULT_ZREF, fringingEnd } from '../../engine/analysis';
import { isAlike, type InputKey, type StackPly } from '../../engine/spec';
import { isDiscontinuity } from '../../notation/kinds';
import * as show from '../../notation/show';
import { listOf } from '../../notation/suggest';
import type { Key } from '../../structures/keys';
import type { Answer } from './outcome';
import { hasMask, type Resolved } from './request';

/** The inputs whose values nobody stated. */
export function assumedKeys(resolved: Resolved): InputKey[] {
  const { request, settings, material, site } = resolved;
  const { inputs, stack, model } = request.spec;
  const isMasked = model === 'field' && hasMask(inputs, settings);
  const isLossy = inputs.f !== undefined && !isDiscontinuity(request.kind);
  const guessed = (layers: (Layer | undefined)[] = [], field: Layer['assumed'][number]): boolean =>
    layers.some((layer) => layer?.assumed.includes(field));
  const lacksLoss = (plies?: StackPly[]): boolean => plies?.some(({ tand }) => tand === undefined) ?? true;

  const unstated: Partial<Record<InputKey, boolean>> = {
    t: site ? guessed([site.layer], 't') : request.kind !== 'coax',
    er: !material && guessed(site?.below, 'er'),
    er2: site?.above.length ? !material && !followsOwnEr(resolved) && guessed(site.above, 'er') : settings.has('cover'),
    mask: isMasked && guessed([site?.mask], 't'),
    ermask: isMasked && (!site?.mask || guessed([site.mask], 'er')),
    tand: isLossy && !material && !settings.has('sigmad') && (lacksLoss(stack?.below) || guessed(site?.below, 'tand')),
    tand2: isLossy && !material && !isAlike(stack, 'tand') && lacksLoss(stack?.above),
    tandmask: isLossy && isMasked && inputs.tandmask === undefined,
  };
  return (Object.keys(unstated) as InputKey[]).filter((key) => unstated[key] && !settings.has(key));
}

const followsOwnEr = ({ settings, site }: Resolved): boolean => settings.has('er') && isAlike(site?.stack, 'er');

/** Everything that the answer takes for granted, as short phrases. */
export function assumptionsOf(resolved: Resolved, answer: Answer, style: show.Style): string[] {
  const { material, site, request } = resolved;
  const phrases = guessPhrases(resolved, style);
  if (material) phrases.push(...materialPhrases(material, resolved));
  const cleared = site?.cleared.map(({ name }) => name) ?? [];
  if (cleared.length > 0) phrases.push(`${listOf(cleared, 'and')} cleared of copper`);
  if (isDiscontinuity(request.kind)) return [...phrases, 'no mask, loss or radiation'];
  return [...phrases, ...shapePhrases(resolved, answer), ...signalPhrases(answer, style)];
}

/** Only the figures that no key has replaced. */
function materialPhrases({ name, er, tand, origin }: Material, { settings }: Resolved): string[] {
  const isKept = (...keys: Key[]): boolean => !keys.some((key) => settings.has(key));
  const figures = [...(isKept('er', 'vf') ? [`Dk ${er}`] : []), ...(isKept('tand', 'sigmad') ? [`Df ${tand}`] : [])];
  return figures.length > 0 ? [`${name} is ${figures.join(', ')} (${origin.replace(/\.$/, '')})`] : [];
}

export const guessPhrases = (resolved: Resolved, style: show.Style): string[] =>
  assumedKeys(resolved).map((key) => guessPhrase(key, resolved, style));

function guessPhrase(key: InputKey, { request, site }: Resolved, style: show.Style): string {
  const { inputs, model } = request.spec;
  const guessedEr = (layers?: Layer[]): number | undefined => layers?.find((layer) => layer.assumed.includes('er'))?.er;
  switch (key) {
    case 't':
      if (inputs.t) return `copper ${show.givenLength(inputs.t, style)} thick`;
      return model === 'textbook' || inputs.f === undefined ? 't = 0' : 't = 0, so no conductor loss';
    case 'er':
      return `Dk ${guessedEr(site?.below)} (not in the source)`;
    case 'er2':
      return site?.above.length ? `upper Dk ${guessedEr(site.above)} (not in the source)` : 'the cover’s Dk is er';
    case 'mask':
      return `mask ${show.givenLength(inputs.mask ?? 0, style)}`;
    case 'ermask':
      return `mask Dk ${inputs.ermask}`;
    case 'tandmask':
      return 'lossless mask';
    default:
      return `${key} = ${inputs[key] ?? 0}`;
  }
}

function shapePhrases({ request, settings }: Resolved, { spec }: Answer): string[] {
  const { inputs, model, structure } = spec;
  if (structure === 'coax' || model !== 'field') return [];
  const isExposed = structure !== 'stripline' && inputs.cover === undefined && request.unknown !== 'mask';
  return [
    ...(isExposed && inputs.mask === undefined ? ['no solder mask'] : []),
    ...(inputs.t && !settings.has('etch') && !settings.has('wtop') ? ['no etch taper'] : []),
  ];
}

function signalPhrases({ spec, line, values }: Answer, style: show.Style): string[] {
  const { inputs, model, anchor, load, stack } = spec;
  if (inputs.f === undefined) return ['static (no f)'];
  const phrases: string[] = [];
  if (model === 'textbook' || inputs.t || spec.structure === 'coax') {
    const finish = inputs.rough ? '' : 'smooth ';
    if (inputs.sigma === undefined || finish) phrases.push(finish + (inputs.sigma === undefined ? 'copper' : 'metal'));
  }
  if (model !== 'textbook' && inputs.erf === undefined && (inputs.tand || stack?.below[0].tand)) {
    phrases.push(`Dk given at ${show.frequency(stack?.below[0].erf ?? anchor, style)}`);
  }
  if (load && values.odd) phrases.push('one load per trace');
  if (load && inputs.zref === undefined) phrases.push(`${DEFAULT_ZREF} Ω reference`);
  if (load === 'open' && !fringingEnd(line)) phrases.push('no fringing at the open end');
  return phrases;
}
