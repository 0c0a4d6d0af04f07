// A package of a workspace may name, in its package.json, a .js file that exists only as TypeScript.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const CONDITIONS = /^(node|import|require|default|\d+)$/;

/** The files that an entry of `exports` or `imports` names, in the order in which they are preferred. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  return Object.entries(entry ?? {}).flatMap(([key, inner]) => (CONDITIONS.test(key) ? targetsOf(inner) : []));
}

/** An exact key wins, and then the pattern with the longest start. */
function lookUp(map: Record<string, unknown>, key: string): string[] {
  if (Object.hasOwn(map, key)) return targetsOf(map[key]);
  for (const pattern of Object.keys(map).sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)) {
    const [start, end] = pattern.split('*');
    if (end === undefined || !key.startsWith(start) || !key.endsWith(end)) continue;
    return targetsOf(map[pattern]).map((target) =>
      target.replaceAll('*', key.slice(start.length, key.length - end.length)),
    );
  }
  return key === '.' ? targetsOf(map) : [];
}

function sourceOf(specifier: string, importer: string): string | undefined {
  const [, name, subpath] = /^(#|(?:@[^/]+\/)?[^./][^/]*)(.*)$/.exec(specifier) ?? [];
  if (!name) return undefined;
  const manifest = (createRequire(importer).resolve.paths('any') ?? [])
    .map((modules) => join(name === '#' ? dirname(modules) : join(modules, name), 'package.json'))
    .find(existsSync);
  if (!manifest) return undefined;
  const { main = 'index.js', exports = { '.': main }, imports = {} } = JSON.parse(readFileSync(manifest, 'utf8'));
  const [map, key] = name === '#' ? [imports, specifier] : [exports, `.${subpath}`];
  const [target = ''] = lookUp(typeof map === 'string' ? { '.': map } : Object(map), key);
  const source = join(dirname(manifest), target.replace(/\.([cm]?)js$/, '.$1ts'));
  return /\.[cm]?js$/.test(target) && existsSync(source) ? realpathSync(source) : undefined;
}

let isInstalled = false;

/** jiti has no hook for this, but asks Node's own resolver last. Only what would not be found is changed. */
export function resolveWorkspaceSources(): void {
  if (isInstalled) return;
  isInstalled = true;
  const loader = Module as unknown as { _resolveFilename(specifier: string, parent?: Module): string };
  loader._resolveFilename = new Proxy(loader._resolveFilename, {
    apply(resolve, self, args) {
      try {
        return Reflect.apply(resolve, self, args);
      } catch (error) {
        const [specifier, parent] = args;
        const source = parent?.filename && sourceOf(specifier, parent.filename);
        if (source) return source;
        throw error;
      }
    },
  });
}
