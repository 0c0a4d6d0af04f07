import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import type { Jiti, TransformOptions } from 'jiti';
import { noteInput } from '../files/inputs.ts';
import { readText } from '../files/text.ts';
import { digest } from '../files/write.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { built, versionAt } from '../runtime/package.ts';
import { divertStdout } from '../runtime/stdout.ts';
import { NO_COINS, thrown } from './guard.ts';
import { BUILT_IN, type Label, type OwnParameters, type Subject } from './index.ts';
import { type Invariants, invariantsIn } from './invariants.ts';
import { bind, declaredIn, settle } from './parameters.ts';
import { requireFactory, vet } from './vet.ts';
import { enter, leave, siteOf } from './watchdog.ts';
import { resolveWorkspaceSources } from './workspace.ts';

/** Which protocol a result speaks of. */
export interface ProtocolIdentity extends Label {
  /** The path as the user gave it. */
  readonly file?: string;
  /** Of the file's contents and all that it imports, so that shards can tell whether they ran the same code. */
  readonly digest?: string;
}

export interface LoadedProtocol extends Subject, ProtocolIdentity {
  readonly warnings: readonly string[];
  readonly behaviour?: string;
}

/** What another thread needs to load the same protocol. */
export type Reference = ProtocolIdentity & Pick<LoadedProtocol, 'behaviour'>;

export function identityOf({ name, file, digest, parameters }: ProtocolIdentity): ProtocolIdentity {
  return { name, file, digest, parameters };
}

export const referenceTo = (loaded: LoadedProtocol): Reference => ({
  ...identityOf(loaded),
  behaviour: loaded.behaviour,
});

const builtInNames = (): string => [...BUILT_IN.keys()].join(', ');

interface Module {
  readonly factory: ProtocolFactory;
  readonly declared: OwnParameters;
  readonly invariants: Invariants;
  readonly warnings: readonly string[];
  readonly digest: string;
}

/** By the whole text and how it is read. Workers start with a copy, and so need not load Babel. */
const translations = (getEnvironmentData('jadecheck') as Map<string, string> | undefined) ?? new Map<string, string>();
setEnvironmentData('jadecheck', translations);

function translated(source: TransformOptions, translator: Jiti): string {
  const key = JSON.stringify(source);
  const code = translations.get(key) ?? translator.transform(source);
  translations.set(key, code);
  return code;
}

async function exportsOf(file: string): Promise<{ loaded: object; imported: string[] }> {
  const { createJiti } = await import('jiti');
  const translator = createJiti(import.meta.url, { fsCache: false, interopDefault: false });
  divertStdout();
  resolveWorkspaceSources();
  try {
    const jiti = createJiti(import.meta.url, {
      // No cache: it would leave files behind, and could outlive an edit.
      fsCache: false,
      moduleCache: false,
      interopDefault: false,
      transform: (source) => ({ code: translated(source, translator) }),
      tsconfigPaths: dirname(resolve(file)),
      alias: { jadecheck: built('index.js') },
    });
    enter(siteOf(`${file}: its top level`));
    return { loaded: Object(await jiti.import(resolve(file))), imported: importedBy(file, jiti) };
  } catch (error) {
    const isAlias = /Cannot find (module|package) '[^./]/.test(String(error));
    const advice = isAlias ? '. If that is an alias, it must be under `paths` in the nearest tsconfig.json' : '';
    throw new InputError(`${file}: cannot be loaded: ${thrown(error, file)}${advice}`);
  } finally {
    leave();
  }
}

export const CODE_FILES = 'a .ts, .mts, .cts, .js, .mjs or .cjs file';

export const isCode = (file: string): boolean => /\.[cm]?[jt]s$/.test(file);

/** Runs a file of the user's. `factory` is its default export, whatever that is. */
export async function codeOf(file: string): Promise<{ factory: unknown; exports: object; digest: string }> {
  const own = digest(readText(file));
  const { loaded, imported } = await exportsOf(file);
  // CommonJS may export the factory itself, and may come wrapped as a default export.
  let exports: object & { default?: unknown } = loaded;
  if (typeof Object(exports.default).default === 'function') exports = exports.default as object;
  const factory = typeof exports === 'function' ? exports : exports.default;
  return { factory, exports, digest: imported.reduce((all, next) => digest(all + next), own) };
}

const modules = new Map<string, Module>();

async function moduleOf(file: string): Promise<Module> {
  const key = `${resolve(file)} ${digest(readText(file))}`;
  if (!modules.has(key)) {
    const { factory, exports, ...code } = await codeOf(file);
    requireFactory(factory, file);
    modules.set(key, {
      factory,
      digest: code.digest,
      invariants: invariantsIn('invariants' in factory ? factory : exports, file),
      ...declaredIn('parameters' in factory ? factory : exports, file),
    });
  }
  return modules.get(key) as Module;
}

/**
 * A protocol that the user named on the command line: built in, or a file, which is then run as code.
 * `saved` are the values of an earlier run, which apply as far as this protocol has them.
 */
export async function loadProtocol(
  nameOrFile: string,
  given: OwnParameters = {},
  saved: OwnParameters = {},
): Promise<LoadedProtocol> {
  const rules = BUILT_IN.get(nameOrFile);
  if (rules) return { name: nameOrFile, rules, parameters: settle({}, given, nameOrFile), warnings: [] };
  if (!isCode(nameOrFile)) {
    throw new InputError(
      `no protocol is called ${JSON.stringify(nameOrFile)}; give ${builtInNames()}, or ${CODE_FILES}`,
    );
  }
  const { factory, declared, invariants, digest, warnings } = await moduleOf(nameOrFile);
  const [known, strange] = [true, false].map((has) =>
    Object.entries(saved).filter(([name]) => Object.hasOwn(declared, name) === has),
  );
  const parameters = settle(declared, { ...Object.fromEntries(known), ...given }, nameOrFile);
  const vetted = vet(bind(factory, parameters), nameOrFile);
  const unused = strange.map(
    ([name]) => `${nameOrFile} has no parameter ${JSON.stringify(name)}, so its saved value is not used`,
  );
  return {
    name: basename(nameOrFile),
    file: nameOrFile,
    digest,
    parameters,
    invariants,
    ...vetted,
    warnings: [...warnings, ...vetted.warnings, ...unused],
  };
}

const reloaded = new Map<string, LoadedProtocol>();

/** On a worker. A file that rolls dice as it loads, or was edited meanwhile, would be another protocol here. */
export async function reload(reference: Reference): Promise<LoadedProtocol> {
  const key = JSON.stringify(reference);
  const loaded = reloaded.get(key) ?? (await loadProtocol(reference.file ?? reference.name, reference.parameters));
  if (loaded.digest !== reference.digest)
    throw new InputError(`${reference.file}: it was edited during the run; start again`);
  if (loaded.behaviour !== reference.behaviour)
    throw new InputError(
      `${reference.file}: it is not deterministic: loaded twice, it gives two protocols. ${NO_COINS}`,
    );
  reloaded.set(key, loaded);
  return loaded;
}

/** The protocol for a scenario or saved run: `--protocol` if given. Data names only built-in ones, and never code. */
export async function chooseProtocol(
  option: string | undefined,
  named: Label,
  given?: OwnParameters,
): Promise<LoadedProtocol> {
  if (option !== undefined || BUILT_IN.has(named.name))
    return loadProtocol(option ?? named.name, given, named.parameters);
  throw new InputError(
    `protocol.name: ${JSON.stringify(named.name)} is not built in (${builtInNames()}); give its file with --protocol`,
  );
}

/** It may match in a comment too, which does no harm. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;

/** A digest of each file that this one imports, and so on. An installed package counts by its version and its first file. */
function importedBy(file: string, jiti: Jiti): string[] {
  const found = new Set([resolve(file)]);
  const digests: string[] = [];
  for (const path of found) {
    const text = readFileSync(path, 'utf8');
    const isInstalled = path.includes(`${sep}node_modules${sep}`) && digests.length > 0;
    noteInput(path);
    digests.push(digest(isInstalled ? `${versionAt(path)} ${text}` : text.replaceAll('\r\n', '\n')));
    for (const [, specifier] of isInstalled ? [] : text.matchAll(SPECIFIER)) {
      const url =
        specifier === 'jadecheck'
          ? undefined
          : jiti.esmResolve(specifier, { parentURL: pathToFileURL(path), try: true });
      if (url?.startsWith('file:') && statSync(new URL(url), { throwIfNoEntry: false })?.isFile())
        found.add(fileURLToPath(url));
    }
  }
  return digests.slice(1);
}
