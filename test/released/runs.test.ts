// Saved counterexamples hold only seeds, so a seed must give the same run for good. Each engine has its own coins.
import { jade, simulate } from 'jadecheck';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { json } from './fixtures.ts';
import { column, outcomeOf, protocolFile, scenarioFile } from './outcome.ts';

const RUNS = json('released-v1/runs.json');

function expectSummaryOf({ received, unjammed, p }, { nodes }) {
  for (const [field, released] of Object.entries({ received, unjammed, p }))
    expect(column(nodes.map((node) => node[field])), field).toEqual(released);
}

describe.each(['fast', 'reference'])('the %s engine', (engine) => {
  it.each(Object.keys(RUNS).filter((name) => RUNS[name][engine]))('plays as released: %s', async (name) => {
    expect(await outcomeOf(RUNS[name], engine, sandbox())).toEqual(RUNS[name][engine]);
  });

  it('plays the same run from the command line', () => {
    const pinned = RUNS['a protocol file on a file of positions'];
    const box = sandbox();
    const flags = ['--engine', engine, '--protocol', protocolFile(pinned), '--json'];
    expectSummaryOf(pinned[engine], box.run('simulate', scenarioFile(pinned, box), ...flags).json());
  });
});

it('the library plays the run of the fast engine', () => {
  const { scenario, fast } = RUNS['uniform, random'];
  expectSummaryOf(fast, simulate(scenario, jade));
});
