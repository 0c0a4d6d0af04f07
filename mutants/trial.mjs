import { resolve } from 'node:path';
import { createJiti } from 'jiti';
import { compare } from '../dist/index.js';

/** Compares one entry of the catalogue with Jade, as `jadecheck compare --effort quick` does. */
export default function trial({ source }) {
  const rules = createJiti(import.meta.url, { fsCache: false, moduleCache: false }).evalModule(source, {
    filename: resolve('mutant.ts'),
  });
  const { report: _, ...result } = compare(rules.default);
  return result;
}
