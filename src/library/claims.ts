import type { Check } from '../evidence/check.ts';
import type { Claim } from '../evidence/claim.ts';
import { checkClaim } from '../evidence/judge.ts';
import { holds } from '../evidence/verdict.ts';
import { validate } from '../files/validate.ts';
import type { ProtocolFactory } from '../model/protocol.ts';
import { type CheckOptions, checkOptions, subjectOf } from './input.ts';

/** Throws unless the claim holds of the protocol. A claim whose premise is hardly ever met does not hold. */
export function assertHolds(check: Check, protocol: ProtocolFactory, options: CheckOptions = {}): void {
  const settings = validate(checkOptions, options);
  const subject = subjectOf(protocol, 'the protocol');
  const untold = { place: '', statement: '', reading: '' };
  const claim: Claim = { id: 'own', role: 'beyond', ...untold, expected: 'supported', checks: [check] };
  const { verdict, findings } = checkClaim(claim, subject, settings);
  if (holds(verdict)) return;
  const [{ evidence, refutation }] = findings;
  const lines = [
    `The claim is ${verdict} for ${subject.name}: ${evidence}`,
    ...(refutation?.lines ?? []).map((line) => `    ${line}`),
    `Seed ${settings.seed}, effort ${settings.effort}.`,
  ];
  throw new Error(lines.join('\n'));
}
