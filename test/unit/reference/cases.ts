import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The cases of one file in test/reference, whose README gives their origin. */
export const casesIn = <Case>(name: string): Case[] =>
  JSON.parse(readFileSync(join('test', 'reference', `${name}.json`), 'utf8'));
