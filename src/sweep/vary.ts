// A scenario with other values for its size or for its adversary's bound.
import { type Benchmark, ownBenchmark } from '../compare/benchmarks.ts';
import { begin, type Scenario } from '../engines/scenario.ts';
import { inFile } from '../files/text.ts';
import { validate } from '../files/validate.ts';
import { requireConsistent, scenario as scenarioSchema } from '../formats/scenario.ts';
import { InputError } from '../input/error.ts';
import jade from '../model/jade.ts';
import { valuesText } from '../protocols/index.ts';
import { inWords } from '../text/words.ts';
import { combinations, type Grid, type Values, type Variant } from './index.ts';

/** The part of a scenario that holds each name. */
const PARTS = new Map<string, 'topology' | 'adversary'>([
  ['nodes', 'topology'],
  ['epsilon', 'adversary'],
  ['window', 'adversary'],
]);

function withValue(scenario: Scenario, [name, value]: [string, number]): Scenario {
  const part = PARTS.get(name);
  if (!part)
    throw new InputError(`--vary takes only ${inWords([...PARTS.keys()])}; a protocol's parameters take --param`);
  if (name in scenario[part]) return { ...scenario, [part]: { ...scenario[part], [name]: value } };
  const { kind } = scenario[part];
  const what = kind === 'points' ? 'is a fixed list of positions and' : `is of the kind "${kind}" and`;
  throw new InputError(`its ${part} ${what} has no "${name}" to vary`);
}

export const variantName = ({ name, varied }: Variant): string => (varied ? `${name} (${valuesText(varied)})` : name);

function variantOf(benchmark: Benchmark, varied: Values): Variant {
  return inFile(variantName({ ...benchmark, varied }), () => {
    const scenario = Object.entries(varied).reduce(withValue, benchmark.scenario);
    validate(scenarioSchema, scenario);
    requireConsistent(scenario);
    // Starting a run refuses a schedule that breaks the new bound. A user's jammer is held to it as it plays.
    if (scenario.adversary.kind !== 'bounded') begin(scenario, jade);
    return { ...benchmark, ...ownBenchmark(benchmark.name, scenario), varied };
  });
}

/** Each scenario at each combination of the values. One that is illegal is refused before any is played. */
export function variantsOf(benchmarks: readonly Benchmark[], vary: Grid): Variant[] {
  if (benchmarks.length === 0) throw new InputError('--vary changes a scenario; give one with --scenario FILE');
  return combinations(vary).flatMap((varied) => benchmarks.map((benchmark) => variantOf(benchmark, varied)));
}

/** A flat curve would otherwise read as a protocol that does not mind the bound. */
export function scheduleNotes(variants: readonly Variant[], vary: Grid): string[] {
  const bound = Object.keys(vary).filter((name) => PARTS.get(name) === 'adversary');
  const fixed = variants.filter(({ scenario }) => bound.length > 0 && scenario.adversary.kind === 'periodic');
  return [...new Set(fixed.map(({ name }) => name))].map(
    (name) => `The jamming in ${name} is a fixed schedule, so its runs are the same at every ${inWords(bound)}.`,
  );
}
