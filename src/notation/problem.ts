/** Offsets into the text that was read, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export type Severity = 'error' | 'warning' | 'info';

/** A replacement that resolves a problem. */
export interface Fix {
  title: string;
  span: Span;
  text: string;
  /** Whether the user may have meant something else. Such a fix is never applied unasked. */
  isGuess?: boolean;
}

/** What readers return instead of throwing. */
export interface Problem {
  severity: Severity;
  code: string;
  message: string;
  span: Span;
  fixes?: Fix[];
}

export function errorAt(span: Span, code: string, message: string, fixes?: Fix[]): Problem {
  return { severity: 'error', code, message, span, fixes };
}

export function warningAt(span: Span, code: string, message: string): Problem {
  return { severity: 'warning', code, message, span };
}

export function infoAt(span: Span, code: string, message: string): Problem {
  return { severity: 'info', code, message, span };
}

export const isError = (problem: { severity: Severity }): boolean => problem.severity === 'error';

export const contains = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

export const isProblem = (value: unknown): value is Problem =>
  typeof value === 'object' && value !== null && 'severity' in value;

/** The fix for a slip, if there is a word that may have been meant. */
export const changeTo = (span: Span, meant?: string, isCertain = false): Fix[] | undefined =>
  meant ? [{ title: `Change to ${meant}`, span, text: meant, isGuess: !isCertain }] : undefined;

/** Why something cannot be had, where the caller knows the place. */
export interface Objection {
  objection: string;
}

export const isObjection = (value: unknown): value is Objection =>
  typeof value === 'object' && value !== null && 'objection' in value;
