import { SaxesParser } from 'saxes';
import type { Span } from '../../../notation/problem';
import { refuse } from '../reading';
import { plainText } from '../values';
import { checkNesting, checkTreeSize } from './bounds';

/** Element and attribute names are in lower case, without a namespace prefix. */
export interface XmlElement extends Span {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
}

const CHUNK = 16 * 1024;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1).toLowerCase();

export const childrenOf = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

/**
 * The first element called `root`, read up to its end or its first `stopAt` element.
 * The DTD before it is never seen, so entities that it declares stay as they are written.
 */
export function parseXml(text: string, root: string, stopAt?: string): XmlElement | undefined {
  const origin = text.search(new RegExp(String.raw`<(\w{1,20}:)?${root}[\s>/]`, 'i'));
  if (origin < 0) return undefined;
  const parser = new SaxesParser();
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '', start: origin, end: origin };
  const open = [top];
  const position = (): number => Math.min(origin + parser.position, text.length);
  let done = false;

  parser.on('opentag', (tag) => {
    done ||= localName(tag.name) === stopAt;
    if (done) return;
    const end = position();
    checkNesting(open.length, end - 1);
    const attributes = Object.fromEntries(
      Object.entries(tag.attributes).map(([key, value]) => [localName(key), value]),
    );
    const start = text.lastIndexOf('<', end - 1);
    const element: XmlElement = { name: localName(tag.name), attributes, children: [], text: '', start, end };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    if (done) return;
    open[open.length - 1].end = position();
    open.pop();
    done = open.length === 1;
  });
  const addText = (content: string): void => {
    if (!done) open[open.length - 1].text += content;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  const refuseHere = (): never =>
    refuse({ start: position(), end: position() }, 'malformed', 'The XML is damaged or cut short. Export it again.');
  parser.on('error', (error) => {
    if (!done && !error.message.includes('undefined entity')) refuseHere();
  });

  for (let at = origin; !done && at < text.length; at += CHUNK) {
    checkTreeSize(at - origin);
    parser.write(plainText(text.slice(at, at + CHUNK)));
  }
  return done ? top.children[0] : refuseHere();
}

/** The name of the root element in lower case and without its prefix, told from the head of a text. */
export function rootNameOf(head: string): string | undefined {
  if (!head.startsWith('<')) return undefined;
  const markup = head.replace(/<!--[^]*?(-->|$)/g, '');
  return /<(?:\w{1,20}:)?([a-z][\w-]*)/i.exec(markup)?.[1].toLowerCase();
}
