import type { Claim } from '../src/evidence/claim.ts';
import { idleVersusSuccess } from './lemma-1.ts';
import { penaltyCount, penaltyCountRepaired, thresholdRises } from './lemma-3.ts';

/** In the paper's order. */
export const paperClaims: readonly Claim[] = [idleVersusSuccess, thresholdRises, penaltyCount, penaltyCountRepaired];
