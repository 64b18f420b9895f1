import type { ToolFormat } from './reading';

const HEAD = 64 * 1024;

/** Each is anchored at the start, so that a document which merely shows such a file is not taken for one. */
const SIGNATURES: [start: RegExp, within: RegExp, format: ToolFormat][] = [
  [/^\(\s*kicad_pcb/i, /./, 'kicad'],
  [/^layer\s+["“][^"”]*["”]\s+type\s+["“]/i, /./, 'kicad-report'],
  [/^\|?[a-z]\w+=/i, /stackupversion=|\|layer_v8_\d|\|kind=protel_advanced_pcb/i, 'altium'],
  [/^\{/, /["“](materialstackup|generalspecs|generationsoftware)["”]/i, 'gbrjob'],
  [/^(G04|%TF|%TJ)/i, /%TF\.FileFunction,JobInfo|%TJ\./i, 'gbrjob'],
];

const XML_ROOTS = new Map<string, ToolFormat>([
  ['ipc-2581', 'ipc2581'],
  ['stackupdocument', 'altium-xml'],
]);

/** The design tool's format that a text is in, told from its head. Any other text may still hold a table. */
export function detectFormat(text: string): ToolFormat | undefined {
  const head = text.slice(0, HEAD).trimStart();
  return (
    SIGNATURES.find(([start, within]) => start.test(head) && within.test(head))?.[2] ?? XML_ROOTS.get(xmlRoot(head))
  );
}

function xmlRoot(head: string): string {
  if (!head.startsWith('<')) return '';
  const markup = head.replace(/<!--[^]*?(-->|$)/g, '');
  return /<(?:\w{1,20}:)?([a-z][\w-]*)/i.exec(markup)?.[1].toLowerCase() ?? '';
}
