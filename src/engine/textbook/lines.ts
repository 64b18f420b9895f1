// The thin-metal formulas of the university text on TEM and quasi-TEM lines; docs/models.md gives them in full.

/** The text's own rounding of the impedance of free space. */
export const ZETA = 377;

export const coaxImpedance = (ri: number, ro: number, er: number): number =>
  (ZETA / (2 * Math.PI * Math.sqrt(er))) * Math.log(ro / ri);

/** How much fringing widens a stripline, in units of h. */
export const STRIPLINE_WIDENING = (4 * Math.LN2) / Math.PI;

export const striplineWidth = (w: number, h: number): number => w + STRIPLINE_WIDENING * h;

/** For wide strips: 1 % low at w/h = 0.7, and 19 % at 0.1. */
export const striplineImpedance = (w: number, h: number, er: number): number =>
  (ZETA / (2 * Math.sqrt(er))) * (h / striplineWidth(w, h));

export const fillingFactor = (u: number): number =>
  (1 + 1 / Math.sqrt(1 + 12 / u) + 0.04 * Math.max(1 - u, 0) ** 2) / 2;

export const microstripPermittivity = (u: number, er: number): number => 1 + fillingFactor(u) * (er - 1);

/** We/h. The two fits differ by 0.4 % where they meet. */
export const microstripWidth = (u: number): number =>
  u >= 1 ? u + 1.393 + 0.667 * Math.log(u + 1.444) : (2 * Math.PI) / Math.log(8 / u + u / 4);

export const microstripImpedance = (u: number, er: number): number =>
  ZETA / Math.sqrt(microstripPermittivity(u, er)) / microstripWidth(u);

const NARROW_FROM = 89.91;

/** The text's explicit synthesis of w/h, which analyses back to within 0.8 % for εr ≤ 10.2. */
export function microstripRatio(z0: number, er: number): number {
  const A = (z0 / 60) * Math.sqrt((er + 1) / 2) + ((er - 1) / (er + 1)) * (0.23 + 0.11 / er);
  const narrow = (8 * Math.exp(A)) / (Math.exp(2 * A) - 2);
  if (narrow > 0 && z0 * Math.sqrt(microstripPermittivity(narrow, er)) > NARROW_FROM) return narrow;
  const B = (60 * Math.PI ** 2) / (z0 * Math.sqrt(er));
  return (2 / Math.PI) * (B - 1 - Math.log(2 * B - 1) + ((er - 1) / (2 * er)) * (Math.log(B - 1) + 0.39 - 0.61 / er));
}
