// Saved counterexamples hold only seeds, so a seed must give the same run for good. Each engine has its own coins.
import { jade, simulate } from 'jadecheck';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import * as floor from '../fixtures/released-v2/floor.ts';
import { json, RELEASES } from './fixtures.ts';
import { column, outcomeOf, protocolFile, scenarioFile } from './outcome.ts';

// A release lists only the runs that no earlier one could play.
const RUNS = Object.fromEntries(
  RELEASES.flatMap((release) =>
    Object.entries(json(`${release}/runs.json`)).map(([name, pinned]) => [name, { ...pinned, release }]),
  ),
);

function expectSummaryOf({ received, unjammed, p }, { nodes }) {
  for (const [field, released] of Object.entries({ received, unjammed, p }))
    expect(column(nodes.map((node) => node[field])), field).toEqual(released);
}

describe.each(['fast', 'reference'])('the %s engine', (engine) => {
  it.each(Object.keys(RUNS).filter((name) => RUNS[name][engine]))('plays as released: %s', async (name) => {
    expect(await outcomeOf(RUNS[name], engine, sandbox())).toEqual(RUNS[name][engine]);
  });

  it.each(['a protocol file on a file of positions', 'messages'])(
    'plays the same from the command line: %s',
    (name) => {
      const pinned = RUNS[name];
      const box = sandbox();
      const flags = ['--engine', engine, '--protocol', protocolFile(pinned), '--json'];
      expectSummaryOf(pinned[engine], box.run('simulate', scenarioFile(pinned, box), ...flags).json());
    },
  );
});

it('the library plays the run of the fast engine', () => {
  const { scenario, fast } = RUNS['uniform, random'];
  expectSummaryOf(fast, simulate(scenario, jade));
  const own = RUNS['own parameters'];
  expectSummaryOf(own.fast, simulate(own.scenario, floor));
});
