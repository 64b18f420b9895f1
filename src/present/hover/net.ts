import type { NetLineResult } from '../../evaluate/document/net-line-result';
import { contains } from '../../notation/problem';
import type { Look } from '../drawing/look';
import { drawProfile, withPartner } from '../routed/profile';
import { glanceAtNets, worstNet } from '../routed/summary';
import { assumes, columns, faint, image, lines, link, problemLines, sideBySide, text, verdict } from './html';

const PROFILE = { width: 300, height: 84 };
const NO_DISCONTINUITIES = 'no effect from pads, vias or bends';

/** The hover of a `@net`. The editor itself shows the diagnostics at `offset`, so those are left out. */
export function netHover(result: NetLineResult, offset: number, boardLink: string | undefined, look: Look): string {
  const { nets, board } = result;
  const doubts = nets.length > 0 ? (board?.problems ?? []) : [];
  const problems = problemLines([...result.problems.filter(({ span }) => !contains(span, offset)), ...doubts]);
  if (nets.length === 0) return lines(problems);

  const { title, answer, verdict: judged, rows, worst, assumptions, style } = glanceAtNets(result, look.display);
  const plot = drawProfile(withPartner(worstNet(nets), nets), { ...PROFILE, palette: look.palette, style });
  const figures = columns(
    rows.map(({ label }) => faint(text(label))),
    rows.map(({ value }) => text(value)),
  );
  const beside = [judged && verdict(judged.mark, judged.text), faint(text(title))];
  const source = [faint('Field solver, along the routed copper'), boardLink && link(boardLink, 'Show on board')];
  return [
    `<h2>${text(answer)} &nbsp;<small><small>${beside.filter(Boolean).join(' &nbsp;')}</small></small></h2>`,
    sideBySide(
      `${plot && `${image(plot, `Impedance along ${title}`)}<br>`}<small>${source.filter(Boolean).join(' · ')}</small>`,
      ...figures,
    ),
    lines([`${faint('Worst')} ${text(worst)}`, ...problems, assumes([...assumptions, NO_DISCONTINUITIES])]),
  ].join('');
}
