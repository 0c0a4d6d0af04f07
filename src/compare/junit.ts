import { narrateScenario } from '../engines/narrate.ts';
import type { Whereabouts } from '../formats/shell.ts';
import { junit, type TestCase } from '../report/junit.ts';
import type { Regression } from './performance.ts';
import { claimPath, savedLosses } from './saved.ts';
import * as words from './words.ts';

export function comparisonJunit(compared: words.Compared, here: Whereabouts): string {
  const { strict, differs, claims, skipped, scenarios, seed, effort, accepted } = compared;
  const names = words.namesOf(compared);
  const again = (verb: string, path: string, loss?: Regression): string =>
    words.commandFor(compared, verb, path, here, loss);
  const outcome = (name: string, isLoss: boolean, type: string, message: string): Partial<TestCase> =>
    !isLoss ? {} : accepted.includes(name) ? { skipped: `accepted: ${message}` } : { failure: { type, message } };
  return junit('compare', { protocol: names[0], against: names[1], seed, effort }, [
    {
      group: 'behaviour',
      name: 'difference',
      story: words.behaviourLines(compared),
      ...outcome('', strict && differs, 'differs', 'it behaves differently'),
    },
    ...claims.map((claim) => ({
      group: 'claims',
      name: claim.id,
      story: [
        claim.statement,
        claim.evidence,
        ...(claim.refutation ? [...claim.refutation.lines, again('replay', claimPath(claim.id))] : []),
      ],
      skipped: words.isUnchecked(claim) ? `${claim.candidate}: ${claim.evidence}` : undefined,
      ...outcome(claim.id, claim.outcome === 'broken', 'broken', words.verdictsText(claim, names)),
    })),
    ...skipped.map((name) => ({ group: 'claims', name, skipped: 'it takes simulations, which standard effort runs' })),
    ...scenarios.flatMap(({ name, scenario, measures }) =>
      measures.map((measured) => ({
        group: 'measures',
        name: `${name}:${measured.measure}`,
        story: [
          `${measured.standing}: ${words.lossText(measured)}`,
          ...narrateScenario(scenario),
          ...savedLosses(compared)
            .filter((saved) => saved.name === name && saved.loss.measure === measured.measure)
            .map(({ path, loss }) => again('simulate', path, loss)),
        ],
        skipped: measured.meaningless,
        ...outcome(`${name}:${measured.measure}`, measured.standing === 'worse', 'worse', words.lossText(measured)),
      })),
    ),
  ]);
}
