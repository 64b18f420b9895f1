/** Black on white, for A4 and Letter alike. Nothing is said by colour alone. */
export const REPORT_STYLE = `
@page { margin: 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt system-ui, sans-serif; } }
html { color: #1f1f1f; background: #fff; font: 13px/1.45 system-ui, sans-serif; print-color-adjust: exact; }
body { max-width: 860px; margin: 2.5em auto; padding: 0 1.5em; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.9em; line-height: 1.25; }
h2 { margin: 1.5em 0 0.4em; font-size: 1.3em; break-after: avoid; }
h3 { margin: 0 0 0.5em; font-size: 1.05em; }
h3 > .zline-faint { float: right; font-weight: normal; }
svg { flex: none; max-width: 100%; height: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.92em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25em 0.7em 0.25em 0; border-bottom: 1px solid #d0d0d0; text-align: left; vertical-align: top; }
th { border-color: #1f1f1f; }
tr, .zline-whole, .zline-line { break-inside: avoid; }
dl { display: grid; grid-template-columns: auto 1fr; gap: 0 1em; margin: 0.3em 0 0; font-size: 0.92em; }
dt { color: #555; white-space: nowrap; }
dd { margin: 0; }
footer { padding-top: 0.8em; border-top: 1px solid #d0d0d0; break-before: avoid; }
.zline-beside { display: flex; flex-wrap: wrap; gap: 0.6em 1.6em; align-items: flex-start; margin: 0.5em 0; }
.zline-beside > :last-child { flex: 1 1 300px; width: auto; min-width: 0; }
.zline-layers td { padding-block: 0.1em; overflow-wrap: anywhere; }
.zline-layers td:nth-child(n + 3), .zline-quantity { white-space: nowrap; }
.zline-copper, .zline-title { font-weight: 600; }
.zline-line { padding: 0.8em 0; border-top: 1px solid #d0d0d0; }
.zline-routed { padding: 0.6em 0; break-inside: avoid; }
.zline-answer { display: flex; flex-wrap: wrap; gap: 0 0.8em; align-items: baseline; }
.zline-answer strong { font-size: 1.3em; }
.zline-standing, .zline-notice { margin: 1em 0; padding: 0.5em 0.8em; border: 1px solid #888; }
.zline-caption { margin-top: 0.8em; font-weight: 600; break-after: avoid; }
.zline-assumed { break-before: avoid; }
.zline-notice { margin-top: 0; break-after: avoid; }
.zline-failed { border: 3px solid #b3140c; }
.zline-failed > .zline-title { color: #b3140c; font-size: 1.2em; }
.zline-doubtful { border-color: #7a5200; }
.zline-error { color: #b3140c; font-weight: 600; }
.zline-warning { color: #7a5200; }
.zline-faint, .zline-info { color: #555; font-size: 0.92em; }
.zline-remark { font-style: italic; }
.zline-written { font-family: ui-monospace, monospace; }
@media screen { section { overflow-x: auto; } }
@media print {
  html { font-size: 12px; }
  body { max-width: none; margin: 0; padding: 0; }
  .zline-impedances { font-size: 0.85em; }
}
`;
