import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimises too eagerly for us: most of z3, and of a proof, runs too briefly to repay it. In Node 20 that took a quarter of
 * all CPU time. These settings hold for a whole process, so only the command makes them, and they change no result.
 */
export function optimiseLater(): void {
  setFlagsFromString('--wasm-tiering-budget=100000000');
  setFlagsFromString('--wasm-lazy-validation');
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
}
