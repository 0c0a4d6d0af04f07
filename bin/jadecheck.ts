#!/usr/bin/env node
import { main } from '../src/cli/program.ts';

await main(
  {
    claims: async () => (await import('../lemmas/index.ts')).claims,
    worker: new URL('./worker.js', import.meta.url),
  },
  process.argv.slice(2),
);
