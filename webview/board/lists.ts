import type { FindingView, NetView } from '../../src/service/board-protocol';
import { checkbox, segments, textBox } from '../shared/controls';
import { html, setText } from '../shared/dom';
import { SIGNS, type BoardChannel } from './channel';
import { table, type Column } from './table';

export interface Lists {
  element: HTMLElement;
  begin(): void;
  add(net: NetView): void;
  /** Marks a net's row, and scrolls to it. */
  select(net: string): void;
}

export interface ListActions {
  onChoose(net: NetView, finding?: FindingView): void;
  onUntargeted(isShown: boolean): void;
}

interface Found {
  net: NetView;
  finding: FindingView;
  id: string;
}

const STANDINGS: Record<string, { words: string; style: string; rank: number }> = {
  '✗': { words: 'fails', style: 'error', rank: 0 },
  '⚠': { words: 'warning', style: 'warning', rank: 1 },
  '✓': { words: 'passes', style: 'good', rank: 2 },
};
const rankOf = ({ mark }: NetView): number => STANDINGS[mark]?.rank ?? 3;

const NET_COLUMNS: Column<NetView>[] = [
  {
    heading: 'Check',
    text: ({ mark }) => mark && `${mark} ${STANDINGS[mark].words}`,
    value: rankOf,
    style: ({ mark }) => STANDINGS[mark]?.style,
  },
  { heading: 'Net', text: ({ name }) => name, style: () => 'name' },
  { heading: 'Target', text: ({ target }) => target, value: ({ numbers }) => numbers.target },
  {
    heading: 'Typical',
    text: ({ quantity, typical }) => typical && `${quantity} ${typical}`,
    value: ({ numbers }) => numbers.typical,
  },
  { heading: 'Range', text: ({ range }) => range, value: ({ numbers }) => numbers.span },
  { heading: 'In band', text: ({ share }) => share, value: ({ numbers }) => numbers.share },
  { heading: 'Length', text: ({ length }) => length, value: ({ numbers }) => numbers.length },
  {
    heading: 'Findings',
    text: ({ findings }) => String(findings.length || ''),
    value: ({ findings }) => findings.length,
  },
];

const FINDING_COLUMNS: Column<Found>[] = [
  {
    heading: 'Kind',
    text: ({ finding }) => `${SIGNS[finding.severity]} ${finding.code}`,
    style: ({ finding }) => finding.severity,
  },
  { heading: 'Net', text: ({ net }) => net.name, style: () => 'name' },
  { heading: 'Layer', text: ({ finding }) => finding.layer },
  { heading: 'Finding', text: ({ finding }) => finding.message, style: () => 'words' },
];

/** Nets arrive faster than a list can be read. */
const REDRAW_MS = 150;

/** The nets and their findings. Those with no target are only counted, until they are asked for. */
export function lists(channel: BoardChannel, { onChoose, onUntargeted }: ListActions): Lists {
  let nets: NetView[] = [];
  let selected: { net?: string; finding?: string } = {};
  let due: ReturnType<typeof setTimeout> | undefined;
  const change = (changes: Parameters<BoardChannel['remember']>[0]): void => {
    channel.remember(changes);
    draw();
  };
  const which = segments('List', ['Nets', 'Findings'], (list) => change({ list }));
  const untargeted = checkbox('Nets with no target', (showsUntargeted) => change({ showsUntargeted }));
  const filter = textBox('Filter by net', () => draw());
  filter.setHint('Filter by net');
  const rows = table((sort) => change({ sort }));
  const empty = html('p', { class: 'note' });

  function draw(): void {
    clearTimeout(due);
    due = undefined;
    const { list, sort } = channel.state;
    const others = nets.filter(({ mark }) => !mark).length;
    const showsAll = others === nets.length || (channel.state.showsUntargeted ?? false);
    const typed = filter.get().trim().toLowerCase();
    const isListed = ({ mark, name, net }: NetView): boolean =>
      typed ? name.toLowerCase().includes(typed) : showsAll || mark !== '' || net === selected.net;
    const listed = nets.filter(isListed).sort((a, b) => rankOf(a) - rankOf(b));
    const found = listed.flatMap((net) => net.findings.map((finding, i) => ({ net, finding, id: `${i} ${net.net}` })));
    which.set(list);
    untargeted.set(showsAll);
    untargeted.element.hidden = others === 0 || others === nets.length;
    setText(untargeted.element, `Nets with no target (${others})`);
    // Their many findings would hide the tracks, so they are marked only while they are listed.
    onUntargeted(showsAll && list === 'Findings');
    rows.element.setAttribute('aria-label', list);
    setText(
      empty,
      nets.length > 0 && (list === 'Nets' ? listed : found).length === 0 ? `No ${list.toLowerCase()} here.` : '',
    );
    const choose = (net: NetView, id?: string, finding?: FindingView): void => {
      selected = { net: net.net, finding: id };
      onChoose(net, finding);
      draw();
    };
    if (list === 'Nets') {
      const columns = NET_COLUMNS.filter(({ text }) => nets.some(text));
      rows.show({
        columns,
        rows: listed,
        sort,
        idOf: ({ net }) => net,
        selected: selected.net,
        onChoose: (net) => choose(net),
      });
    } else {
      const chosen = ({ net, finding, id }: Found): void => choose(net, id, finding);
      rows.show({
        columns: FINDING_COLUMNS,
        rows: found,
        sort,
        idOf: ({ id }) => id,
        selected: selected.finding,
        onChoose: chosen,
      });
    }
  }

  const tools = html('div', { class: 'tools' }, which.element, filter.element, untargeted.element);
  return {
    element: html(
      'section',
      { class: 'lists', 'aria-label': 'Nets and findings' },
      tools,
      html('div', { class: 'rows' }, rows.element, empty),
    ),
    begin() {
      nets = [];
      draw();
    },
    add(net) {
      nets.push(net);
      due ??= setTimeout(draw, REDRAW_MS);
    },
    select(net) {
      if (net === selected.net) return;
      selected = { net };
      draw();
      const row = rows.element.querySelector<HTMLElement>('[aria-selected="true"]');
      const scroller = rows.element.parentElement;
      // Only the list moves: in a narrow page, scrolling to the row would take the map out of sight.
      if (row && scroller) scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
    },
  };
}
