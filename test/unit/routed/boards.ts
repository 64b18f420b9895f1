// Small KiCad boards, written out from their parts. Lengths are in millimetres.

export type Xy = [number, number];

const pts = (points: Xy[]) => `(pts ${points.map(([x, y]) => `(xy ${x} ${y})`).join(' ')})`;

export const track = (net: string, points: Xy[], width = 0.3, layer = 'F.Cu') =>
  points
    .slice(1)
    .map(
      (to, i) =>
        `(segment (start ${points[i].join(' ')}) (end ${to.join(' ')}) (width ${width}) (layer "${layer}") (net "${net}"))`,
    )
    .join('\n');

/** Along the x axis, or beside it. */
export const along = (net: string, from: number, to: number, { y = 0, width = 0.3, layer = 'F.Cu' } = {}) =>
  track(net, [[from, y], [to, y]], width, layer); // prettier-ignore

export const arc = (net: string, start: Xy, mid: Xy, end: Xy, width = 0.3) =>
  `(arc (start ${start.join(' ')}) (mid ${mid.join(' ')}) (end ${end.join(' ')}) (width ${width}) (layer "F.Cu") (net "${net}"))`;

export const via = (net: string, [x, y]: Xy, more = '') =>
  `(via (at ${x} ${y}) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") ${more} (net "${net}"))`;

export const pad = (net: string, [x, y]: Xy, [w, h]: Xy) =>
  `(footprint "part" (layer "F.Cu") (at ${x} ${y}) (pad "1" smd rect (at 0 0) (size ${w} ${h}) (layers "F.Cu") (net "${net}")))`;

export type Box = [left: number, top: number, right: number, bottom: number];
export const WHOLE: Box = [-10, -10, 30, 10];

// prettier-ignore
export const corners = ([left, top, right, bottom]: Box): Xy[] => [[left, top], [right, top], [right, bottom], [left, bottom]];

/** One outline, with each hole joined to its first corner by a slit of no width, as KiCad writes a fill. */
export function withHoles(box: Box, holes: Box[]): Xy[] {
  const outer = corners(box);
  return [...outer, outer[0], ...holes.flatMap((hole) => [...corners(hole).reverse(), corners(hole)[3], outer[0]])];
}

export function zone(
  net: string,
  layer: string,
  { box = WHOLE, holes = [] as Box[], more = '', isFilled = true } = {},
) {
  const fill = isFilled ? `(filled_polygon (layer "${layer}") ${pts(withHoles(box, holes))})` : '';
  return `(zone (net "${net}") (layer "${layer}") (min_thickness 0.2) ${more} (polygon ${pts(corners(box))}) ${fill})`;
}

export const PLANES = [zone('GND', 'In1.Cu'), zone('GND', 'In2.Cu')];

const copper = (name: string, t: number) => `(layer "${name}" (type "copper") (thickness ${t}))`;
const ply = (n: number, type: string, t: number, er: number) =>
  `(layer "dielectric ${n}" (type "${type}") (thickness ${t}) (epsilon_r ${er}) (loss_tangent 0.015))`;
const mask = (side: string) => `(layer "${side}.Mask" (type "Solder Mask") (thickness 0.02) (epsilon_r 3.8))`;

export const STACKUP = `(stackup ${mask('F')} ${copper('F.Cu', 0.035)} ${ply(1, 'prepreg', 0.2, 4.2)} ${copper('In1.Cu', 0.018)}
  ${ply(2, 'core', 1, 4.6)} ${copper('In2.Cu', 0.018)} ${ply(3, 'prepreg', 0.2, 4.2)} ${copper('B.Cu', 0.035)} ${mask('B')})`;

/** The keys of a typed line on its outer layers. */
export const OUTER = 'h=0.2mm t=35um er=4.2 mask=20um ermask=3.8';

/** Four layers, as version 10 writes them. */
export const boardOf = (parts: string[], { stackup = STACKUP, version = 20260206 } = {}) =>
  `(kicad_pcb (version ${version}) (generator "pcbnew")
(layers (0 "F.Cu" signal) (2 "B.Cu" signal) (4 "In1.Cu" signal) (6 "In2.Cu" signal) (1 "F.Mask" user) (3 "B.Mask" user))
(setup ${stackup})
${parts.join('\n')}
)
`;

/** The same as an earlier version writes it, with a table of numbered nets. */
export function withNetTable(board: string, version = 20221018): string {
  const names = ['', ...new Set([...board.matchAll(/\(net "([^"]+)"\)/g)].map((match) => match[1]))];
  const table = names.map((name, i) => `(net ${i} "${name}")`).join('\n');
  return board
    .replace(/\(net "([^"]*)"\)/g, (_, name) => `(net ${names.indexOf(name)})`)
    .replace(/version \d+/, `version ${version}`)
    .replaceAll('(min_thickness 0.2)', '(min_thickness 0.2) (filled_areas_thickness no)')
    .replace(/\n(?=\((segment|zone|via|arc|footprint|gr_))/, `\n${table}\n`);
}

/** A project whose classes each take the nets of one pattern. */
export const projectOf = (patterns: Record<string, string>, version = 4) =>
  JSON.stringify({
    net_settings: {
      meta: { version },
      classes: ['Default', ...Object.keys(patterns)].map((name, i) => ({ name, priority: i === 0 ? 2 ** 31 - 1 : i })),
      netclass_patterns: Object.entries(patterns).map(([netclass, pattern]) => ({ netclass, pattern })),
    },
  });
