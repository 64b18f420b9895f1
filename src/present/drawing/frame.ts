import { depth, type Section } from '../../engine/section';

/** A stretch of the section in metres, and the fewest pixels in which it can still be seen. */
type Band = [size: number, least: number];

/** Maps the section onto pixels: to scale, except that bands too thin to see are widened. */
export interface Frame {
  /** Pixels right of the centre line. */
  x(metres: number): number;
  /** Pixels above the copper's base. */
  y(metres: number): number;
  /** Pixels per metre in the bands that were not widened. */
  scale: number;
  isToScale: boolean;
  /** What the drawing covers, in metres. */
  window: { left: number; right: number; bottom: number; top: number };
}

const pixelsOf = ([size, least]: Band, scale: number): number => (size > 0 ? Math.max(size * scale, least) : 0);
const total = (bands: Band[], scale: number): number => bands.reduce((sum, band) => sum + pixelsOf(band, scale), 0);

function largestScale(bands: Band[], room: number): number {
  let [low, high] = [0, room / bands.reduce((sum, [size]) => sum + size, 0)];
  for (let i = 0; i < 30; i++) {
    const middle = (low + high) / 2;
    if (total(bands, middle) > room) high = middle;
    else low = middle;
  }
  return low || high;
}

/** Pixels from the start of the first band; beyond the last, to scale. */
function along(bands: Band[], scale: number, metres: number): number {
  let pixels = 0;
  for (const band of bands) {
    if (metres < band[0]) return pixels + (pixelsOf(band, scale) * metres) / band[0];
    pixels += pixelsOf(band, scale);
    metres -= band[0];
  }
  return pixels + metres * scale;
}

/** `air` is the share of the height to leave for the field above an open line. */
export function frameFor(section: Section, width: number, height: number, air = 0): Frame {
  const { w, t, s, g = 0, below, above, mask } = section;
  const share = Math.min(22, (height * (1 - air) - 8) / (above.length > 0 ? 2.5 : 1.5));
  const plyBands = (plies: Section['below']): Band[] => plies.map((ply) => [ply.t, Math.min(14, share / plies.length)]);
  const across: Band[] = [[(s ?? 0) / 2, 5], s === undefined ? [w / 2, 7] : [w, 14], [g, 9]];
  const down = plyBands(below);
  const coat = Math.max(mask ? Math.max(mask.t - t, mask.trace) - depth(above) : 0, 0);
  const up: Band[] = [[t, 4], ...plyBands(above), [coat, 2]];

  const headroom = section.planeAbove ? 0 : air * height;
  const footroom = section.planeBelow ? 0 : (air * height) / 2;
  const scale = Math.min(
    largestScale(across, width * 0.36),
    largestScale([...down, ...up], height - headroom - footroom),
  );
  const sizeOf = (bands: Band[]): number => bands.reduce((sum, [size]) => sum + size, 0);
  const right = sizeOf(across) + (width / 2 - total(across, scale)) / scale;
  return {
    x: (metres) => Math.sign(metres) * along(across, scale, Math.abs(metres)),
    y: (metres) => (metres < 0 ? -along(down, scale, -metres) : along(up, scale, metres)),
    scale,
    isToScale: [...across, ...down, ...up].every((band) => pixelsOf(band, scale) <= 1.15 * band[0] * scale),
    window: { left: -right, right, bottom: -sizeOf(down) - footroom / scale, top: sizeOf(up) + headroom / scale },
  };
}
