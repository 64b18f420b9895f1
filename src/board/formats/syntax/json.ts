import { createScanner, type Node, type ParseError, parseTree } from 'jsonc-parser';
import type { Span } from '../../../notation/problem';
import { FILE_START, refuse } from '../reading';
import { plainText } from '../values';
import { checkNesting, checkTreeSize } from './bounds';

export type JsonNode = Node;

/** The tree of a JSON text, with offsets. Refuses anything else with the given message. */
export function parseJson(text: string, whenMalformed: string): JsonNode {
  checkTreeSize(text.length);
  // Outside a string, a comma between the digits of a member's value can only be a decimal comma.
  const plain = plainText(text).replace(/(":\s*\d+),(?=\d)/g, '$1.');
  checkDepth(plain);
  const errors: ParseError[] = [];
  const root = parseTree(plain, errors, { allowTrailingComma: true });
  if (root && errors.length === 0) return root;
  return refuse(errors.length ? spanOf(errors[0]) : FILE_START, 'malformed', whenMalformed);
}

/** The parser recurses, so depth is measured before it runs. */
function checkDepth(text: string): void {
  const scanner = createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') checkNesting(++depth, scanner.getTokenOffset());
    else if (first === '}' || first === ']') depth = Math.max(0, depth - 1);
  }
}

export const spanOf = ({ offset, length }: { offset: number; length: number }): Span => ({
  start: offset,
  end: offset + length,
});

/** An object's member, by its key in lower case. */
export function member(object: JsonNode | undefined, key: string): JsonNode | undefined {
  if (object?.type !== 'object') return undefined;
  return object.children?.find((property) => String(property.children?.[0].value).toLowerCase() === key)?.children?.[1];
}

export const elements = (array: JsonNode | undefined): JsonNode[] => (array?.type === 'array' && array.children) || [];

/** A string or number member, as text. */
export function textOf(object: JsonNode | undefined, key: string): string | undefined {
  const node = member(object, key);
  return node?.type === 'string' || node?.type === 'number' ? String(node.value) : undefined;
}
