#!/usr/bin/env node
import { main } from '../src/cli/program.ts';
import { optimiseLater } from '../src/runtime/compilers.ts';

optimiseLater();
await main(
  {
    claims: async () => (await import('../lemmas/index.ts')).claims,
    worker: new URL('./worker.js', import.meta.url),
  },
  process.argv.slice(2),
);
