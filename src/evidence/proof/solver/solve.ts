import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { built } from '../../../runtime/package.ts';
import type { Scalar, Term } from '../../../symbolic/term.ts';
import { type Factors, linearQuery } from './linear.ts';
import { type Obligation, type Query, Unprovable } from './smt.ts';
import type { Answer } from './thread.ts';

/** The solver could not be started, or broke down. That says nothing about the claim. */
export class NoSolver extends Error {}

/** Work is budgeted, and not time. This only ends the wait for a thread that has died. */
const PATIENCE_MS = 120_000;

function startThread(): (text: string) => Answer {
  const { port1, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(built('src/evidence/proof/solver/thread.js'), {
    workerData: { port: port2, bell },
    transferList: [port2],
    execArgv: [],
  });
  worker.on('error', () => {}).unref();
  return (text) => {
    Atomics.store(bell, 0, 0);
    port1.postMessage(text);
    // The ring for the last answer may come only now, and wakes us to no purpose.
    while (Atomics.wait(bell, 0, 0, PATIENCE_MS) === 'ok');
    const answer: Answer = receiveMessageOnPort(port1)?.message ?? { status: 'broken', cause: 'it gave no answer' };
    if (answer.status === 'broken') void worker.terminate();
    return answer;
  };
}

let ask: ((text: string) => Answer) | undefined;
let breakdown: NoSolver | undefined;
/** Proofs share many obligations. */
const answers = new Map<string, Answer>();

export interface Solution {
  readonly status: 'sat' | 'unsat' | 'unknown';
  /** For `sat`, the variables that were given a rational value. */
  readonly model: Readonly<Record<string, Scalar>>;
}

function valueIn(model: string, symbol: string): Scalar | undefined {
  const text =
    model
      .split('\n')
      .find((line) => line.startsWith(`${symbol} -> `))
      ?.split(' -> ')[1] ?? 'root';
  if (text === 'true' || text === 'false') return text === 'true';
  const [top, bottom = 1] = (text.match(/[\d.]+/g) ?? []).map(Number);
  return text.includes('root') ? undefined : ((text.includes('-') ? -1 : 1) * top) / bottom;
}

/** Waits for z3, which starts on first use. */
export function solve({ text, symbols }: Query): Solution {
  if (breakdown) throw breakdown;
  ask ??= startThread();
  const answer = answers.get(text) ?? ask(text);
  if (answer.status === 'broken') {
    breakdown = new NoSolver(answer.cause);
    throw breakdown;
  }
  answers.set(text, answer);
  const values = [...symbols].map(([name, symbol]) => [
    name,
    'model' in answer ? valueIn(answer.model, symbol) : undefined,
  ]);
  return { status: answer.status, model: Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
}

/** Throws unless the formulas cannot all hold. The last of them is the denial of a goal. */
export function requireUnsatisfiable(
  name: string,
  formulas: readonly Term[],
  products: readonly Factors[],
): Obligation {
  const asked = linearQuery(name, formulas, products);
  if (solve(asked).status !== 'unsat') throw new Unprovable(`the solver could not show “${name}”`);
  return { name, text: asked.text, usesPowers: asked.usesPowers };
}
