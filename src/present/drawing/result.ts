import { isCable, signalsOf, type CrossSection } from '../../engine/geometry/cross-section';
import { isBand } from '../../engine/geometry/trapezoid';
import { MODE_VOLTS, type Mode } from '../../engine/line/modes';
import type { Answered } from '../../evaluate/line/result';
import type { Site } from '../../evaluate/line/site';
import type { Display } from '../../notation/show';
import { isDiscontinuity, STRUCTURES } from '../../structures';
import { structureName } from '../text/summary';
import { drawCable } from './cable';
import { penFor } from './pen';
import { drawPlan } from './plan';
import { drawSection, type LayerName } from './section';
import type { Palette } from './svg';

export interface DrawingOptions {
  width: number;
  /** The most that it may take; a flat section takes less. */
  height: number;
  palette: Palette;
  display: Display;
  /** Shows the solved field of this mode. */
  field?: Mode;
}

/** The labelled cross-section that was solved, as SVG. A discontinuity is drawn from above. */
export function drawResult(result: Answered, { display, field, ...room }: DrawingOptions): string {
  const { answer, design, origins } = result;
  const { shape, model } = answer.line;
  const pen = penFor(result, room, display);
  const name = structureName(result).toLowerCase();
  if (isDiscontinuity(design.kind)) return drawPlan(answer, pen, `From above: ${name}`);
  const description = `Cross-section: ${name}`;
  if (isCable(shape)) return drawCable(shape, answer.inputs, pen, description);

  const section = model === 'field' ? shape : asFormulasSeeIt(shape);
  const { site } = origins;
  return drawSection(section, pen, {
    description,
    dimensions: STRUCTURES[design.kind].dimensions?.(section, answer.inputs) ?? [],
    layerNames: site && layerNamesOf(section, site),
    placement: site,
    volts: field && MODE_VOLTS[field],
  });
}

/** What a formula leaves out is not drawn either. */
const asFormulasSeeIt = ({ slabs, conductors }: CrossSection): CrossSection => ({
  slabs,
  regions: [],
  conductors: conductors.map((conductor) => ({ ...conductor, crown: conductor.base })),
});

function layerNamesOf(section: CrossSection, { layer, references, isFlipped }: Site): LayerName[] {
  const planes = section.conductors.filter(isBand).sort((a, b) => a.top - b.top);
  const fromTopOfBoard = isFlipped ? planes : planes.reverse();
  return [
    { name: layer.name, conductor: signalsOf(section)[0] },
    ...references.map(({ name }, i) => ({ name, conductor: fromTopOfBoard[i] })),
  ];
}
