import type { Severity } from '../../notation/problem';
import type { Key } from '../../structures/keys';

/** A problem that does not know its place yet, only the key that it is about. */
export interface Remark {
  severity: Severity;
  code: string;
  key?: Key;
  message: string;
}

const remark =
  (severity: Severity) =>
  (code: string, key: Key | undefined, message: string): Remark => ({ severity, code, key, message });

export const error = remark('error');
export const warning = remark('warning');
export const note = remark('info');

export const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);
