import { DEFAULT_TARGETS, type Targets } from '../../evaluate/line/layer-widths';
import { DEFAULT_DISPLAY, type Display } from '../../notation/show';
import type { Look } from '../../present/drawing/look';
import { PALETTES } from '../../present/drawing/svg';

/** The user's theme and settings, as they are. Settings are typed by hand, so one that is not valid falls back. */
export interface Preferences {
  theme: keyof typeof PALETTES;
  lengthUnit?: unknown;
  precision?: unknown;
  layerHover?: { singleEnded?: unknown; differential?: unknown; gap?: unknown };
}

const MOST_TARGETS = 6;

export function displayOf({ lengthUnit, precision }: Preferences): Display {
  const oneOf = <T>(choices: T[], given: unknown): T | undefined => choices.find((choice) => choice === given);
  const unit = oneOf<Display['unit']>(['auto', 'mm', 'mil', 'um', 'in'], lengthUnit);
  const digits = oneOf([2, 3, 4, 5, 6, 7, 8], precision);
  return { unit: unit ?? DEFAULT_DISPLAY.unit, digits: digits ?? DEFAULT_DISPLAY.digits };
}

export const lookOf = (preferences: Preferences): Look => ({
  display: displayOf(preferences),
  palette: PALETTES[preferences.theme],
});

export function layerTargetsOf({ layerHover }: Preferences): Targets {
  const ohms = (list: unknown): number[] | undefined =>
    Array.isArray(list) ? list.filter((z): z is number => typeof z === 'number').slice(0, MOST_TARGETS) : undefined;
  return {
    single: ohms(layerHover?.singleEnded) ?? DEFAULT_TARGETS.single,
    differential: ohms(layerHover?.differential) ?? DEFAULT_TARGETS.differential,
    gap: typeof layerHover?.gap === 'string' ? layerHover.gap : DEFAULT_TARGETS.gap,
  };
}
