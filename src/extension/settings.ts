import * as vscode from 'vscode';
import { DEFAULT_TARGETS, type Targets } from '../evaluate/line/layer-widths';
import { DEFAULT_DISPLAY, type Display } from '../notation/show';
import type { Look } from '../present/drawing/look';
import { PALETTES, type Palette } from '../present/drawing/svg';

const setting = (name: string): unknown => vscode.workspace.getConfiguration('zline').get(name);

// Settings are typed by hand, so one that is not valid falls back to its default.

export function display(): Display {
  const oneOf = <T>(choices: T[], given: unknown): T | undefined => choices.find((choice) => choice === given);
  const unit = oneOf<Display['unit']>(['auto', 'mm', 'mil', 'um', 'in'], setting('lengthUnit'));
  const digits = oneOf([2, 3, 4, 5, 6, 7, 8], setting('precision'));
  return { unit: unit ?? DEFAULT_DISPLAY.unit, digits: digits ?? DEFAULT_DISPLAY.digits };
}

export function layerTargets(): Targets {
  const ohms = (name: string): number[] | undefined => {
    const list = setting(name);
    return Array.isArray(list) ? list.filter((z): z is number => typeof z === 'number').slice(0, 6) : undefined;
  };
  const gap = setting('layerHover.gap');
  return {
    single: ohms('layerHover.singleEnded') ?? DEFAULT_TARGETS.single,
    differential: ohms('layerHover.differential') ?? DEFAULT_TARGETS.differential,
    gap: typeof gap === 'string' ? gap : DEFAULT_TARGETS.gap,
  };
}

export const currentLook = (): Look => ({ display: display(), palette: themePalette() });

function themePalette(): Palette {
  const { Light, Dark, HighContrast, HighContrastLight } = vscode.ColorThemeKind;
  const names = {
    [Light]: 'light',
    [Dark]: 'dark',
    [HighContrast]: 'highContrast',
    [HighContrastLight]: 'highContrastLight',
  } as const;
  return PALETTES[names[vscode.window.activeColorTheme.kind]];
}
