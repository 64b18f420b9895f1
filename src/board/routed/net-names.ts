import { fitsWildcard } from '../wildcard';

/** As KiCad shows it: its files spell a slash within a name otherwise. */
export const shownName = (net: string): string => net.replaceAll('{slash}', '/');

const OPPOSITES: Record<string, string> = { P: 'N', N: 'P', '+': '-', '-': '+' };

/** KiCad's rule: the last `P`, `N`, `+` or `-` before any closing digits and underscores is swapped. */
export function partnerOf(net: string, nets: ReadonlySet<string>): string | undefined {
  let at = net.length - 1;
  while (at >= 0 && /[\d_]/.test(net[at])) at--;
  const opposite = OPPOSITES[net[at]];
  const partner = opposite && net.slice(0, at) + opposite + net.slice(at + 1);
  return partner && nets.has(partner) ? partner : undefined;
}

/** The net of exactly this name, or else all that fit it as a pattern with `*` and `?`. */
export function netsNamed(pattern: string, nets: ReadonlySet<string>): string[] {
  if (nets.has(pattern)) return [pattern];
  const all = [...nets];
  const exact = all.filter((net) => shownName(net) === pattern);
  return exact.length > 0
    ? exact
    : all.filter((net) => fitsWildcard(pattern, net) || fitsWildcard(pattern, shownName(net)));
}
