// The thread on which z3 runs. It starts only in a promise, and checks, like the library's `compare`, have none.

import { type MessagePort, workerData } from 'node:worker_threads';
import type { Z3_params, Z3_tactic } from 'z3-solver';

export interface Question {
  readonly text: string;
  /** Products are multiplied out, and each is then an unknown. */
  readonly isLinear: boolean;
}

export type Answer =
  | { readonly status: 'unsat' | 'unknown' }
  | { readonly status: 'sat'; readonly model: string }
  | { readonly status: 'broken'; readonly cause: string };

/** In z3's own units of work, which are the same on any machine. The hardest obligation for Jade takes under a third. */
const BUDGET = 2_000_000;

type Settings = Readonly<Record<string, number | boolean>>;

const MULTIPLY_OUT: Settings = { som: true, som_blowup: 1e6, arith_lhs: true, sort_sums: true };

const { port, bell } = workerData as { port: MessagePort; bell: Int32Array };

async function start(): Promise<(question: Question) => Answer> {
  const { Z3, em } = await (await import('z3-solver')).init();

  /** A fresh context makes the answer independent of whatever was asked before. */
  function attempt(text: string, ...tactics: (readonly [name: string, settings?: Settings])[]): Answer {
    const config = Z3.mk_config();
    const context = Z3.mk_context_rc(config);
    Z3.del_config(config);
    try {
      const paramsOf = (settings: Settings): Z3_params => {
        const params = Z3.mk_params(context);
        Z3.params_inc_ref(context, params);
        for (const [name, value] of Object.entries(settings)) {
          const key = Z3.mk_string_symbol(context, name);
          if (typeof value === 'boolean') Z3.params_set_bool(context, params, key, value);
          else Z3.params_set_uint(context, params, key, value);
        }
        return params;
      };
      const kept = (tactic: Z3_tactic): Z3_tactic => {
        Z3.tactic_inc_ref(context, tactic);
        return tactic;
      };
      const tactic = tactics
        .map(([name, settings = {}]) =>
          kept(Z3.tactic_using_params(context, kept(Z3.mk_tactic(context, name)), paramsOf(settings))),
        )
        .reduce((first, then) => kept(Z3.tactic_and_then(context, first, then)));
      const solver = Z3.mk_solver_from_tactic(context, tactic);
      Z3.solver_inc_ref(context, solver);
      const limits = paramsOf({ rlimit: BUDGET });
      Z3.solver_set_params(context, solver, limits);
      Z3.solver_from_string(context, solver, text);
      const error = Z3.get_error_code(context);
      if (error) throw new Error(Z3.get_error_msg(context, error));
      // `Z3.solver_check` is this same call on yet another thread.
      const found: number = em._Z3_solver_check(context, solver);
      const answer: Answer =
        found === 1
          ? { status: 'sat', model: Z3.model_to_string(context, Z3.solver_get_model(context, solver)) }
          : { status: found === -1 ? 'unsat' : 'unknown' };
      Z3.solver_dec_ref(context, solver);
      return answer;
    } finally {
      Z3.del_context(context);
    }
  }

  return ({ text, isLinear }) => {
    if (isLinear) return attempt(text, ['simplify', MULTIPLY_OUT], ['smt', { 'arith.nl': false }]);
    const first = text.includes('(set-logic QF_NRA)') ? attempt(text, ['qfnra-nlsat']) : undefined;
    return first && first.status !== 'unknown' ? first : attempt(text, ['smt']);
  };
}

const started = start();
started.catch(() => {});

port.on('message', async (question: Question) => {
  const broken = (error: unknown): Answer => ({ status: 'broken', cause: String(error).split('\n')[0] });
  port.postMessage(await started.then((solve) => solve(question)).catch(broken));
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
});
