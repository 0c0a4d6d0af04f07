import { resolve } from 'node:path';
import { createJiti } from 'jiti';
import { catalogue } from '../../mutants/catalogue.mjs';
import jade from '../../src/model/jade.ts';

const jiti = createJiti(import.meta.url, { fsCache: false, moduleCache: false });

export const sourceOf = (name) => catalogue.find((entry) => entry.name === name).source;

/** An entry of the catalogue of mutants, as rules. */
export const mutant = (name) => jiti.evalModule(sourceOf(name), { filename: resolve('mutant.ts') }).default;

/** Jade with some of its members replaced. */
export const altered = (change) => (parameters) => ({ ...jade(parameters), ...change(jade(parameters)) });

export const QUICK = { seed: 1, effort: 'quick', accept: [] };
