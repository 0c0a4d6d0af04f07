// The thread on which z3 runs. It starts only in a promise, and checks, like the library's `compare`, have none.

import { type MessagePort, workerData } from 'node:worker_threads';

export type Answer =
  | { readonly status: 'unsat' | 'unknown' }
  | { readonly status: 'sat'; readonly model: string }
  | { readonly status: 'broken'; readonly cause: string };

/** In z3's own units of work, which are the same on any machine. The hardest obligation for Jade takes under a third. */
const BUDGET = 2_000_000;

const { port, bell } = workerData as { port: MessagePort; bell: Int32Array };

/**
 * z3's build makes most C++ calls through JavaScript, which looks each up in the table of functions, and takes a stack trace
 * at each exception. Both are a third of its time. Nothing else runs on this thread, and z3 never changes that table.
 */
function spareTheGlue(): void {
  const { prototype } = WebAssembly.Table;
  const { get } = prototype;
  let known: unknown[] | undefined;
  prototype.get = function (index) {
    known ??= new Array(this.length);
    known[index] ??= get.call(this, index);
    return known[index];
  };
  Error.stackTraceLimit = 0;
}

async function start(): Promise<(text: string) => Answer> {
  spareTheGlue();
  const { Z3, em } = await (await import('z3-solver')).init();

  /** A fresh context makes the answer independent of whatever was asked before. */
  function attempt(text: string, tacticName: string): Answer {
    const config = Z3.mk_config();
    const context = Z3.mk_context_rc(config);
    Z3.del_config(config);
    try {
      const tactic = Z3.mk_tactic(context, tacticName);
      Z3.tactic_inc_ref(context, tactic);
      const solver = Z3.mk_solver_from_tactic(context, tactic);
      Z3.solver_inc_ref(context, solver);
      const limits = Z3.mk_params(context);
      Z3.params_inc_ref(context, limits);
      Z3.params_set_uint(context, limits, Z3.mk_string_symbol(context, 'rlimit'), BUDGET);
      // The older simplex is several times as fast on the small linear questions that most steps are.
      if (text.includes('(set-logic QF_LRA)'))
        Z3.params_set_uint(context, limits, Z3.mk_string_symbol(context, 'arith.solver'), 2);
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
      Z3.params_dec_ref(context, limits);
      Z3.solver_dec_ref(context, solver);
      Z3.tactic_dec_ref(context, tactic);
      return answer;
    } finally {
      Z3.del_context(context);
    }
  }

  return (text) => {
    const first = text.includes('(set-logic QF_NRA)') ? attempt(text, 'qfnra-nlsat') : undefined;
    return first && first.status !== 'unknown' ? first : attempt(text, 'smt');
  };
}

const started = start();
started.catch(() => {});

port.on('message', async (text: string) => {
  const broken = (error: unknown): Answer => ({ status: 'broken', cause: String(error).split('\n')[0] });
  port.postMessage(await started.then((solve) => solve(text)).catch(broken));
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
});
