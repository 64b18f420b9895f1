import MarkdownIt from 'markdown-it';
import type { RuleBlock } from 'markdown-it/lib/parser_block.mjs';
import type Token from 'markdown-it/lib/token.mjs';

/** Each level of block quote copies the index of its lines. Twenty nested lists still fit. */
const DEEPEST = 40;
const KEPT = new Set(['fence', 'html_block', 'code_block', 'paragraph_open', 'table_open', 'heading_open']);

interface Progress {
  /** The marker of the latest fence, if its list item ended before it did. */
  cutMarker?: string;
  /** The line that was meant to close that fence. */
  lateCloser?: number;
}

function stockRule(name: string): RuleBlock {
  const { ruler } = new MarkdownIt().block;
  ruler.enableOnly(name);
  return ruler.getRules('')[0];
}

const [stockFence, stockHtml] = ['fence', 'html_block'].map(stockRule);

export function isClosedFence({ content, map }: Token): boolean {
  const [first, end] = map ?? [0, 0];
  return content.split('\n').length === end - first - 1;
}

/** Code that is not indented ends its list item early. Its closing marker must not open a fence over all that follows. */
const fence: RuleBlock = (state, line, endLine, isTrial) => {
  const progress = state.env as Progress;
  const { cutMarker } = progress;
  if (cutMarker && state.level === 0 && state.sCount[line] > 0) {
    if (state.getLines(line, line + 1, 0, false).trim() === cutMarker) progress.lateCloser ??= line;
  }
  if (progress.lateCloser === line || !stockFence(state, line, endLine, isTrial)) return false;
  if (isTrial) return true;
  const token = state.tokens[state.tokens.length - 1];
  progress.cutMarker = isClosedFence(token) ? undefined : token.markup;
  progress.lateCloser = undefined;
  return true;
};

/** Other HTML is read as prose, since people put fences and tables straight under `<details>` and `<div>`. */
const comment: RuleBlock = (state, line, endLine, isTrial) =>
  state.src.startsWith('<!--', state.bMarks[line] + state.tShift[line]) && stockHtml(state, line, endLine, isTrial);

function createParser(): MarkdownIt {
  const parser = new MarkdownIt({ html: true }).disable('reference');
  Object.assign(parser.options, { maxNesting: DEEPEST });
  const interrupts = { alt: ['paragraph', 'blockquote', 'list'] };
  parser.block.ruler.at('fence', fence, interrupts);
  parser.block.ruler.at('html_block', comment, interrupts);
  // A large table would otherwise leave three tokens behind for each cell.
  parser.block.State = class extends parser.block.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      const token = super.push(type, tag, nesting);
      if (!KEPT.has(type)) this.tokens.pop();
      return token;
    }
  };
  return parser;
}

let parser: MarkdownIt | undefined;

/** The leaf blocks of some lines of Markdown, in order, each with its range of lines. */
export function blockTokens(lines: string[]): Token[] {
  parser ??= createParser();
  const tokens: Token[] = [];
  parser.block.parse(`${lines.join('\n')}\n`, parser, {}, tokens);
  return tokens;
}
