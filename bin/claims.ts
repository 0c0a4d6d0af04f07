import { paperClaims } from '../lemmas/index.ts';
import { invariants } from '../properties/invariants/index.ts';
import type { Claim } from '../src/evidence/claim.ts';

export const claims: readonly Claim[] = [...invariants, ...paperClaims];
