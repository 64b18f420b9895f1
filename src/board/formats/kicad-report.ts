import { NUMBER_LIKE } from '../../notation/values/number';
import { checkLayerCount } from './assemble';
import type { Draft, DraftLayer } from './draft';
import type { FileFormat } from './format';
import { kicad, kicadKind } from './kicad';
import { FILE_START } from './reading';
import { plainText, ratio, thickness } from './values';

/** It is pasted into text files, which are noticed by their words as tables are, so it needs no clue. */
export const kicadReport: FileFormat<'kicad-report'> = {
  id: 'kicad-report',
  label: 'KiCad stackup report',
  listedAs: kicad.listedAs,
  extensions: {},
  text: { recognises: (head) => /^layer\s+["“][^"”]*["”]\s+type\s+["“]/i.test(head), read: readKicadReport },
};

const LONGEST_REPORT = 256 * 1024;
const LAYER = /^\s*layer\s+"([^"]*)"\s+type\s+"([^"]*)"/i;
const THICKNESS = new RegExp(String.raw`\bthickness\s+(${NUMBER_LIKE}\s*(?:mm|mils?|in|")?)`, 'i');
const SUBLAYER = /^\s*sublayer\s+"(\d+)\/(\d+)"/i;

/** Reads what Board Setup > Physical Stackup > Export to Clipboard writes: a line for each layer and sublayer. */
function readKicadReport(text: string): Draft[] {
  const layers: DraftLayer[] = [];
  let parent: { name: string; type: string } | undefined;
  for (const { 0: line, index } of plainText(text.slice(0, LONGEST_REPORT)).matchAll(/[^\r\n]+/g)) {
    const layer = LAYER.exec(line);
    const sublayer = SUBLAYER.exec(line);
    if (layer) parent = { name: layer[1], type: layer[2] };
    if (!parent || !(layer ?? sublayer)) continue;
    const span = { start: index, end: index + line.length };
    // A dielectric's own line has no figures: they are on its first sublayer's.
    if (sublayer?.[1] === '1') layers.pop();
    const figures = line.replace(/\b(layer|type|color|material)\s+"[^"]*"/gi, '');
    const field = (pattern: RegExp): string | undefined => pattern.exec(figures)?.[1];
    layers.push({
      ...kicadKind(parent.name, parent.type),
      name: sublayer && sublayer[2] !== '1' ? `${parent.name} (${sublayer[1]}/${sublayer[2]})` : parent.name,
      t: thickness(field(THICKNESS)),
      er: ratio(field(/\bepsilonr\s+(\S+)/i)),
      tand: ratio(field(/\blosstg\s+(\S+)/i)),
      material: /\bmaterial\s+"([^"]*)"/i.exec(line)?.[1],
      spans: [span],
    });
    checkLayerCount(layers.length, span);
  }
  return [{ name: 'Board', layers, span: layers[0]?.spans[0] ?? FILE_START }];
}
