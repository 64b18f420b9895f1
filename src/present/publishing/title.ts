import MarkdownIt from 'markdown-it';
import type { Outline } from '../../evaluate/document/outline';
import { markdownBlocks } from '../../notation/finding/markdown';

/** The words of a Markdown document's first `#` heading, without their markup. */
export function titleOf({ text, dialect }: Outline): string | undefined {
  const headings = dialect === 'markdown' ? markdownBlocks(text).headings : [];
  const lines = headings.map(({ start, end }) => text.slice(start, end).trim());
  const heading = lines.find((line) => /^#\s+[^@\s]/.test(line));
  if (heading === undefined) return undefined;
  const [, inline] = new MarkdownIt({ html: true }).parse(heading, {});
  const words = inline.children?.filter(({ type }) => type === 'text' || type === 'code_inline') ?? [];
  const title = words.map(({ content }) => content).join('');
  return title.trim() || undefined;
}
