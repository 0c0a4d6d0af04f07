// A protocol's own numbers: the defaults that it declares, and the values that a user gives them.
import { closest } from 'fastest-levenshtein';
import { InputError } from '../input/error.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { show } from './guard.ts';
import type { OwnParameters } from './index.ts';
import { slipFor } from './vet.ts';

/** What a file exports. A file may use the name `parameters` for something else, so that is no error. */
export function declaredIn(exports: object, source: string): { declared: OwnParameters; warnings: string[] } {
  const { parameters = {} } = exports as { parameters?: unknown };
  const entries =
    typeof parameters === 'object' && !Array.isArray(parameters)
      ? Object.entries(parameters ?? {})
      : [['', parameters]];
  const isOwn = ([name, value]: unknown[]): boolean =>
    Number.isFinite(value) && !['', 'gamma', 'pHat'].includes(String(name));
  const ignored = entries
    .filter((entry) => !isOwn(entry))
    .map(
      ([name, value]) =>
        `${source}: parameters${name && `.${name}`} is ignored. It is ${show(value)}; expected a number for each name but gamma and pHat`,
    );
  const slips = Object.keys(exports).flatMap((name) => {
    const meant = name === 'params' ? 'parameters' : slipFor(name, ['parameters', 'invariants']);
    return meant ? `${source}: the export ${name} is ignored; did you mean ${meant}?` : [];
  });
  return {
    declared: Object.fromEntries(entries.filter(isOwn)),
    warnings: [...ignored, ...slips],
  };
}

export function unknownParameter(name: string, known: readonly string[], source: string): InputError {
  const advice =
    name === 'gamma' || name === 'pHat'
      ? "that is a scenario's to set, or `sweep`'s"
      : known.length > 0
        ? `did you mean ${closest(name, [...known])}?`
        : 'a file declares its own with `export const parameters = { floor: 8 }`';
  return new InputError(`${source} has no parameter ${JSON.stringify(name)}; ${advice}`);
}

/** The defaults, with these values. Undefined if there are none, so that nothing is recorded. */
export function settle(declared: OwnParameters, given: OwnParameters, source: string): OwnParameters | undefined {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(declared, name));
  if (unknown !== undefined) throw unknownParameter(unknown, Object.keys(declared), source);
  return Object.keys(declared).length > 0 ? { ...declared, ...given } : undefined;
}

export function bind(factory: ProtocolFactory, own: OwnParameters | undefined): ProtocolFactory {
  return own ? (parameters) => factory({ ...own, ...parameters }) : factory;
}
