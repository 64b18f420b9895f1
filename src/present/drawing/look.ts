import type { Display } from '../../notation/show';
import type { Palette } from './svg';

/** The user's settings and theme. */
export interface Look {
  display: Display;
  palette: Palette;
}
