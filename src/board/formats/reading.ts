import { errorAt, type Problem, type Span } from '../../notation/problem';

export interface ReadOptions {
  /** Fills a missing dielectric Dk, which then does not count as assumed. */
  er?: number;
  /** Metres per bare length in a table. */
  unit?: number;
}

export const FILE_START: Span = { start: 0, end: 0 };

/** Ends a reading from any depth. `attempt` turns it back into a value, so it never reaches a caller. */
class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function refuse(span: Span, code: string, message: string): never {
  throw new Refusal(errorAt(span, code, message));
}

/** The result of `read`, or of `recover` if it refuses. */
export function attempt<T>(read: () => T, recover: (problem: Problem) => T): T {
  try {
    return read();
  } catch (error) {
    // A parser library's own message may quote the file, so it is not passed on.
    const damaged = errorAt(FILE_START, 'malformed', 'The file is damaged and cannot be read. Export it again.');
    return recover(error instanceof Refusal ? error.problem : damaged);
  }
}
