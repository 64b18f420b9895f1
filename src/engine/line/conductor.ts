import { add, complex, div, log1p, mul, ONE, sqrt, sub, type Complex } from '../complex';
import { MU0 } from '../constants';
import { coaxInternalImpedance } from '../formulas/coax';
import { cannonball, hammerstadCausal, hurayCausal } from '../formulas/roughness';
import { isCable } from '../geometry/cross-section';
import { measured, type Line, type Metal } from './line';
import type { StaticMode } from './modes';

/** R + jωL inside the metal, per metre and per trace, from DC up. Undefined for copper of no thickness. */
export function internalImpedance(line: Line, solution: StaticMode, f: number): Complex | undefined {
  const { metal } = line;
  const shape = measured(line);
  const rs = Math.sqrt((Math.PI * f * MU0) / metal.sigma);
  const surface = (squares: number): Complex => complex(rs * squares, rs * squares);
  // Roughness adds its excess to the smooth metal's impedance, so that it can never lower the DC resistance.
  const roughened = (smooth: Complex, squares: number): Complex =>
    add(smooth, mul(sub(roughnessFactor(metal, f), ONE), surface(squares)));

  if (isCable(shape)) {
    const smooth = coaxInternalImpedance({ ...shape, sigma: metal.sigma }, f);
    return roughened(smooth, (1 / shape.ri + 1 / shape.ro) / (2 * Math.PI));
  }
  const skin = solution.skin();
  if (!skin) return undefined;
  const dc = 1 / (metal.sigma * shape.t * ((shape.w + shape.wtop) / 2));
  if (f === 0) return complex(dc);
  const smooth = add(traceImpedance(dc, surface(skin.trace)), groundImpedance(surface(skin.ground), f));
  return roughened(smooth, skin.trace + skin.ground);
}

/** √(Rdc² + Zskin²) is causal and exact at both ends; in between, where t is near a skin depth, it interpolates. */
const traceImpedance = (dc: number, skin: Complex): Complex => sqrt(add(complex(dc * dc), mul(skin, skin)));

/**
 * A thick plane, in the complex-depth form (jωμ₀/2π)·ln(1 + 2π·Zskin/jωμ₀). It equals Zskin at high frequency, and
 * at low frequency lets the return current spread, so that R falls to ωμ₀/8 and L grows only as a logarithm.
 */
function groundImpedance(skin: Complex, f: number): Complex {
  const perNeper = complex(0, f * MU0);
  return mul(perNeper, log1p(div(skin, perNeper)));
}

const skinDepth = ({ sigma }: Metal, f: number): number => 1 / Math.sqrt(Math.PI * f * MU0 * sigma);

function roughnessFactor(metal: Metal, f: number): Complex {
  const { rough, roughness } = metal;
  if (rough === 0 || f === 0) return ONE;
  const depth = { skinDepth: skinDepth(metal, f) };
  return roughness === 'huray'
    ? hurayCausal({ ...cannonball(rough), ...depth })
    : hammerstadCausal({ rough, ...depth });
}
