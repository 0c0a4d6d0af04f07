// From TypeScript to what Node runs. Nothing is kept on disk: it would leave files behind, and could outlive an edit.
import { readFileSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import type { Token } from 'acorn';
import type { Jiti } from 'jiti';
import { built, required } from '../runtime/package.ts';

/** By the whole text and how it is read. Workers start with a copy, and so need load no compiler. */
const translations = (getEnvironmentData('jadecheck') ?? new Map()) as Map<string, string>;
setEnvironmentData('jadecheck', translations);

function once(source: object, translate: () => string): string {
  const key = JSON.stringify(source);
  const code = translations.get(key) ?? translate();
  translations.set(key, code);
  return code;
}

/** It runs any file, with all that it imports. */
export function jitiFor(path: string): Jiti {
  const { createJiti } = required<typeof import('jiti')>('jiti');
  const options = { fsCache: false, moduleCache: false, interopDefault: false };
  const babel = createJiti(import.meta.url, options);
  return createJiti(import.meta.url, {
    ...options,
    transform: (source) => ({ code: once(source, () => babel.transform(source)) }),
    tsconfigPaths: dirname(path),
    alias: { jadecheck: built('index.js') },
  });
}

/** The words by which a module may reach beyond itself. */
const OUTWARD: unknown[] = ['import', 'from', 'require', 'module', 'exports', '__dirname', '__filename', 'eval'];

/** Empty unless what is left is a module of standard JavaScript that stands alone. */
function stripped(text: string): string {
  const { transformSync } = required<typeof import('@swc/wasm-typescript')>('@swc/wasm-typescript');
  try {
    const { code } = transformSync(text, { mode: 'strip-only', module: true });
    const tokens: (Token & { value?: unknown })[] = [];
    required<typeof import('acorn')>('acorn').parse(code, { ecmaVersion: 2023, sourceType: 'module', onToken: tokens });
    return tokens.some(({ value }) => OUTWARD.includes(value)) ? '' : code;
  } catch {
    // jiti runs it, or says what is wrong with it.
    return '';
  }
}

/** A URL to import, if the file needs only its types blanked, as most protocols do. That takes a quarter of Babel's time. */
export function withoutTypes(path: string): string | undefined {
  const text = /\.m?ts$/.test(path) && readFileSync(path, 'utf8');
  const code = text && once({ text }, () => stripped(text));
  if (!code) return undefined;
  // A stack names the file by the comment, or else by the URL's end.
  const name = encodeURI(path.replaceAll(sep, '/'));
  return `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${name}`).toString('base64')}#${name}`;
}
