import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { InputError } from '../input/error.ts';
import { isRecord, shown } from './json.ts';

/** The value as the schema reads it, or an error that names the first field at fault. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value, { error: expectation, reportInput: true });
  if (parsed.success) return parsed.data;
  // A misspelt key also leaves the right one missing, and the spelling is the thing to tell.
  const { issues } = parsed.error;
  const { path, message, code, input } = issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0];
  const told = code === 'unrecognized_keys' || !message.startsWith('expected');
  const text = told ? message : `${found(input)}; ${message}`;
  throw new InputError(path.length > 0 ? `${fieldName(path)}: ${text}` : text);
}

/** So few items cannot have enough faults to fill the memory. */
const FEW = 30;

/** A list that may be long. Zod would describe every item at fault, so it is shown none after the first. */
export function longList<Item extends z.ZodType>(item: Item, least: number, most: number): z.ZodType<z.output<Item>[]> {
  const upToFault = (value: unknown, context: z.RefinementCtx): unknown => {
    if (!Array.isArray(value)) return value;
    if (value.length > most) {
      context.addIssue({ code: 'too_big', origin: 'array', maximum: most, inclusive: true, input: value });
      return [];
    }
    if (value.length <= FEW) return value;
    const fault = value.findIndex((entry) => !item.safeParse(entry).success);
    return fault < 0 ? value : value.slice(0, fault + 1);
  };
  return z.preprocess(upToFault, z.array(item).min(least).max(most));
}

/** "adversary.groups[0].jam" */
function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

function found(input: unknown): string {
  return input === undefined ? 'missing' : `found ${shown(input)}`;
}

const TYPES: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text in quotes',
  array: 'a list',
  tuple: 'a list',
  object: 'a record in braces',
};

/** What would have worked, for the faults on which a schema has no words of its own. */
function expectation(issue: z.core.$ZodRawIssue): string | undefined {
  const amount = (bound: number | bigint): string =>
    bound.toLocaleString('en') + (issue.origin === 'array' ? ' in the list' : '');
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${TYPES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return `expected ${issue.inclusive === false ? 'more than' : 'at least'} ${amount(issue.minimum)}`;
    case 'too_big':
      return `expected ${issue.inclusive === false ? 'less than' : 'at most'} ${amount(issue.maximum)}`;
    case 'invalid_value':
      return choice(issue.input, issue.values);
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return `unknown key ${shown(issue.keys[0])}; ${choice(issue.keys[0], known)}`;
    }
    case 'invalid_union': {
      const { input, discriminator, options } = issue;
      if (!isRecord(input) || !discriminator || !Array.isArray(options)) return undefined;
      const given = input[discriminator];
      const misspelt = given === undefined && Object.keys(input).find((key) => nearest(key, [discriminator]));
      if (misspelt) return `unknown key ${shown(misspelt)}; ${choice(misspelt, [discriminator])}`;
      return `${found(given)}; ${choice(given, options)}`;
    }
    default:
      return undefined;
  }
}

function choice(given: unknown, known: readonly unknown[]): string {
  const near = typeof given === 'string' && nearest(given, known.map(String));
  return near ? `did you mean ${shown(near)}?` : `expected one of ${known.map(shown).join(', ')}`;
}

/** The known word that this one is a slip or a shortening of, if any. */
function nearest(word: string, known: readonly string[]): string | undefined {
  const [typed, plain] = [word.slice(0, 60).toLowerCase(), known.map((name) => name.toLowerCase())];
  const best = closest(typed, plain);
  if (best !== undefined && distance(typed, best) <= Math.min(2, best.length / 2)) return known[plain.indexOf(best)];
  return typed.length < 3 ? undefined : known.find((_, i) => plain[i].startsWith(typed) || typed.includes(plain[i]));
}
