import { isError, type Problem } from '../notation/problem';
import { diagnosticJson, SCHEMA, type Locator } from '../present/export/json';

/** Names come from files, and must not drive the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
export const printAside = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const printJson = (fields: object): void =>
  void process.stdout.write(`${JSON.stringify({ schema: SCHEMA, ...fields }, undefined, 2)}\n`);

export function problemLine(problem: Problem, at: Locator): string {
  const { file, line, column, severity, message } = diagnosticJson(problem, at);
  return `${file === undefined ? `column ${column}` : `${file}:${line}:${column}`}: ${severity}: ${message}`;
}

export const exitCodeFor = (problems: Problem[]): number => (problems.some(isError) ? 1 : 0);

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
      [due, isShown] = [Date.now() + REDRAW_MS, true];
    },
    clear() {
      if (isShown) stream.write('\r\x1b[K');
      isShown = false;
    },
  };
}
