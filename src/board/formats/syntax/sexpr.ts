import type { Span } from '../../../notation/problem';
import { refuse } from '../reading';
import { checkNesting, checkTreeSize } from './bounds';

export interface Atom extends Span {
  text: string;
}

export interface List extends Span {
  /** The first word, in lower case. It is not among the items. */
  head: string;
  items: (Atom | List)[];
}

export const isList = (item: Atom | List): item is List => 'head' in item;

export const lists = (list: Pick<List, 'items'>, head: string): List[] =>
  list.items.filter((item): item is List => isList(item) && item.head === head);

export const words = (list: List | undefined): string[] =>
  list?.items.filter((item): item is Atom => !isList(item)).map(({ text }) => text) ?? [];

/** The first word of the child `(head word …)`. */
export const valueOf = (list: Pick<List, 'items'>, head: string): string | undefined =>
  words(lists(list, head)[0]).at(0);

const SPACE = /\s*/y;
const WORD = /[^\s()]*/y;
const PLAIN = /[^()"“]*/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** Walks KiCad's S-expressions on demand, so that a caller can stop long before the end of the text. */
export class ListReader {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    /** One that `streams` keeps no tree of the whole, and so may read any length. */
    private readonly options: { comments?: boolean; whenCut: string; streams?: boolean },
  ) {}

  /** Enters the next list at this level. Undefined once the level is closed. */
  enter(): List | undefined {
    for (;;) {
      const next = this.peek();
      if (next === '(') return this.open();
      if (next === '' && this.depth === 0) return undefined;
      if (next === ')') {
        this.close();
        return undefined;
      }
      this.atom();
    }
  }

  /** Reads the rest of the list that was just entered. */
  finish(list: List): List {
    for (let next = this.peek(); next !== ')'; next = this.peek()) {
      list.items.push(next === '(' ? this.finish(this.open()) : this.atom());
    }
    list.end = this.close();
    return list;
  }

  /** The next word of the list that was entered, or the next list in it, which is then entered. Undefined at its end. */
  next(): Atom | List | undefined {
    const next = this.peek();
    if (next !== ')') return next === '(' ? this.open() : this.atom();
    this.close();
    return undefined;
  }

  /** Passes over the rest of the list that was just entered, far faster than reading it. */
  leave(): void {
    for (const outside = this.depth - 1; this.depth > outside;) {
      this.skip(PLAIN);
      const next = this.text.charAt(this.position);
      if (next === ')') this.close();
      else if (next === '(') checkNesting(++this.depth, this.position++);
      else this.atom();
    }
  }

  /** Reads what a sticky pattern matches here, if it does. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  get offset(): number {
    return this.position;
  }

  get atEnd(): boolean {
    return this.peek() === '';
  }

  private open(): List {
    const start = this.position++;
    this.depth++;
    checkNesting(this.depth, start);
    const next = this.peek();
    const head = next === '(' || next === ')' ? '' : this.atom().text.toLowerCase();
    return { head, items: [], start, end: this.position };
  }

  private close(): number {
    this.depth--;
    this.position++;
    return this.position;
  }

  private atom(): Atom {
    const { text, position: start } = this;
    if (text[start] !== '"' && text[start] !== '“') {
      this.skip(WORD);
      if (this.position >= text.length) this.refuseCut();
      return { text: text.slice(start, this.position), start, end: this.position };
    }
    const closing = text[start] === '"' ? '"' : '”';
    let end = start + 1;
    while (text[end] !== closing) {
      if (end >= text.length) this.refuseCut();
      end += text[end] === '\\' ? 2 : 1;
    }
    if (!this.options.streams) checkTreeSize(end);
    this.position = end + 1;
    const content = text.slice(start + 1, end).replace(/\\(.)/g, (_, char: string) => (char === 'n' ? ' ' : char));
    return { text: content, start, end: this.position };
  }

  private peek(): string {
    this.skip(SPACE);
    while (this.options.comments && this.text[this.position] === '#') {
      this.skip(REST_OF_LINE);
      this.skip(SPACE);
    }
    if (!this.options.streams) checkTreeSize(this.position);
    return this.text.charAt(this.position);
  }

  private skip(pattern: RegExp): void {
    pattern.lastIndex = this.position;
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
  }

  private refuseCut(): never {
    return refuse({ start: this.text.length, end: this.text.length }, 'truncated', this.options.whenCut);
  }
}
