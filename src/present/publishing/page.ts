import { escapeMarkup } from '../text/markup';
import { tag } from './html';
import { REPORT_STYLE } from './report-style';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** A page that needs no other file and runs nothing. Its `parts` are markup, and empty ones are left out. */
export const printablePage = (title: string, parts: string[], moreStyle = ''): string =>
  [
    '<!DOCTYPE html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    tag('title', '', escapeMarkup(title)),
    tag('style', '', REPORT_STYLE + moreStyle),
    '</head>',
    '<body>',
    ...parts,
    '</body>',
    '</html>\n',
  ]
    .filter(Boolean)
    .join('\n');
