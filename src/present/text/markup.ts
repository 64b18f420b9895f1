/** Text for XML, HTML, or HTML inside Markdown: every character that could mean something there becomes a reference. */
export const escapeMarkup = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"'`$\\[\]|*_~]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Text for one cell of a Markdown table. A backslash before `.`, `:` and `@` keeps an address from becoming a link. */
export const escapeMarkdown = (text: string): string =>
  text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\`*_[\]<>|~&$@]|:(?=\/)|(?<=www)\./gi, '\\$&');
