import fc from 'fast-check';
import type { History } from '../src/engines/history.ts';
import type { Observation } from '../src/model/protocol.ts';

export function observations(): fc.Arbitrary<Observation> {
  return fc.constantFrom<Observation>('busy', 'idle', 'received', 'sent');
}

/** Observations in stretches of up to `longest`, since what matters in Jade takes many alike in a row. */
export function histories(longest: number): fc.Arbitrary<History> {
  const length = fc.oneof(fc.integer({ min: 1, max: longest }), fc.integer({ min: 1, max: 3 }));
  return fc.array(fc.tuple(observations(), length), { maxLength: 12, size: 'max' });
}
