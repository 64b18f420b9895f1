import type MarkdownIt from 'markdown-it';
import type Token from 'markdown-it/lib/token.mjs';
import { mayShowInPreview } from '../../service/relevance';
import { Rewriting, SHOWN, shownHtml, type Parse, type Question } from './rewriting';

export type { Question };

/**
 * Puts what `answer` gives in place of fences and lines. The empty string leaves one as it is. The editor keeps a
 * document's tokens and sends them to its language server, so each rendering gets new ones and those stay untouched.
 */
export function showAnnotations<Env>(
  markdown: MarkdownIt,
  answer: (question: Question, env: Env) => string,
): MarkdownIt {
  // By any token of the document, since other plugins may add, drop or reorder some.
  const parses = new WeakMap<Token, Parse>();
  markdown.core.ruler.push('zline', ({ tokens, src, env, inlineMode, Token }) => {
    if (inlineMode || !mayShowInPreview(src)) return;
    const parse = { source: src, references: (env as { references?: object }).references, Token };
    for (const token of tokens) parses.set(token, parse);
  });

  const { renderer } = markdown;
  renderer.rules[SHOWN] = (tokens, index) => shownHtml(tokens[index], markdown);
  const render = renderer.render.bind(renderer);
  renderer.render = (tokens, options, env: Env) => {
    const known = tokens.find((token) => parses.has(token));
    if (!known) return render(tokens, options, env);
    const rewriting = new Rewriting(markdown, parses.get(known)!, (question) => answer(question, env));
    return render(rewriting.of(tokens), options, env);
  };
  return markdown;
}
