import type { DiagnosticJson, Printout } from '../service';

/** Names come from files, and must not drive the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
export const printAside = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const printJson = (json: object): void => void process.stdout.write(`${JSON.stringify(json, undefined, 2)}\n`);

export const diagnosticLine = ({ file, line, column, severity, message }: DiagnosticJson): string =>
  `${file === undefined ? `column ${column}` : `${file}:${line}:${column}`}: ${severity}: ${message}`;

/** Gives the exit code. JSON holds the diagnostics itself. */
export function printOut({ text, json, diagnostics }: Printout): number {
  if (json) printJson(json);
  if (text !== undefined) print(text);
  if (!json) for (const diagnostic of diagnostics) printAside(diagnosticLine(diagnostic));
  return diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const REDRAW_MS = 200;

/** A line on the terminal that appears only once the work has taken a while. */
export function progressLine(stream: NodeJS.WriteStream = process.stderr): { show(text: string): void; clear(): void } {
  let due = Date.now() + REDRAW_MS;
  let isShown = false;
  return {
    show(text) {
      if (!stream.isTTY || Date.now() < due) return;
      stream.write(`\r${printable(text).slice(0, (stream.columns || 80) - 1)}\x1b[K`);
      due = Date.now() + REDRAW_MS;
      isShown = true;
    },
    clear() {
      if (isShown) stream.write('\r\x1b[K');
      isShown = false;
    },
  };
}
