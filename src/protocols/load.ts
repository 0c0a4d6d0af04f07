import { basename, resolve } from 'node:path';
import { readText } from '../files/text.ts';
import { digest } from '../files/write.ts';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { CODE_FILES, codeOf, isCode } from './code-file.ts';
import { NO_COINS } from './guard.ts';
import { BUILT_IN, type Label, type OwnParameters, type Subject } from './index.ts';
import { type Invariants, invariantsIn } from './invariants.ts';
import { bind, declaredIn, settle } from './parameters.ts';
import { requireFactory, vet } from './vet.ts';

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
