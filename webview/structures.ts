import type { ResultKind } from '../src/structures';
import type { Client } from './client';
import type { Control } from './controls';
import { html, svg } from './dom';

/** Paths in a box of 40 by 24. Lines are seen end on, and discontinuities from above. */
interface Picture {
  label: string;
  title: string;
  substrate: string;
  ground?: string;
  copper: string;
}

const bar = (x: number, y: number, width: number, height: number): string => `M${x} ${y}h${width}v${height}h${-width}z`;
const disc = (r: number): string => `M${20 - r} 12a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const surface = { substrate: bar(2, 9, 36, 10), copper: bar(14, 5, 12, 4) };
const [plane, pour, board] = [bar(2, 19, 36, 3), bar(2, 5, 8, 4) + bar(30, 5, 8, 4), bar(2, 2, 36, 20)];

// prettier-ignore
const PICTURES: Record<ResultKind, Picture> = {
  microstrip: { label: 'Microstrip', title: 'Microstrip', ...surface, ground: plane },
  stripline: { label: 'Stripline', title: 'Stripline', substrate: bar(2, 5, 36, 14), ground: bar(2, 2, 36, 3) + plane, copper: bar(14, 10, 12, 4) },
  gcpw: { label: 'GCPW', title: 'Grounded coplanar waveguide', ...surface, ground: plane + pour },
  cpw: { label: 'CPW', title: 'Coplanar waveguide', ...surface, ground: pour },
  trace: { label: 'Stackup', title: 'A trace on a layer of a stackup', substrate: bar(2, 4, 36, 16), ground: bar(2, 8, 36, 2) + bar(2, 14, 36, 2), copper: bar(9, 1, 10, 3) + bar(22, 20, 10, 3) },
  coax: { label: 'Coax', title: 'Coaxial cable', substrate: disc(8.5), ground: disc(11) + disc(8.5), copper: disc(3) },
  openend: { label: 'Open end', title: 'Open end of a microstrip', substrate: board, copper: bar(2, 9, 22, 6) },
  step: { label: 'Step', title: 'Width step', substrate: board, copper: 'M2 10h18v-4h18v12h-18v-4h-18z' },
  bend: { label: 'Bend', title: 'Right-angle bend', substrate: board, copper: 'M2 6h19l7 7v9h-6v-10h-20z' },
  gap: { label: 'Gap', title: 'Series gap', substrate: board, copper: bar(2, 9, 16, 6) + bar(22, 9, 16, 6) },
};

export function structurePicker(client: Client): Control<ResultKind> {
  const radios = new Map<string, HTMLInputElement>();
  const tiles = (Object.entries(PICTURES) as [ResultKind, Picture][]).map(([kind, picture]) => {
    const radio = html('input', { type: 'radio', name: 'structure', value: kind }) as HTMLInputElement;
    radio.addEventListener('change', () => client.edit({ type: 'structure', kind }));
    radios.set(kind, radio);
    const parts = (['substrate', 'ground', 'copper'] as const).map((part) =>
      svg('path', { class: part, d: picture[part] }),
    );
    const drawing = svg('svg', { viewBox: '0 0 40 24', 'aria-hidden': 'true' }, ...parts);
    return html('label', { title: picture.title }, radio, drawing, picture.label);
  });
  return {
    element: html('div', { class: 'structures', role: 'radiogroup', 'aria-label': 'Structure' }, ...tiles),
    set: (kind) => void (radios.get(kind)!.checked = true),
  };
}
