// What release 0.1.0 saved, printed and played. No fixture is ever regenerated: every later release must agree with it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const json = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** Those of `released` that are gone. Additions are free. */
export const lost = (released, now) => released.filter((item) => !now.includes(item));
