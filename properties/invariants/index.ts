import type { Claim } from '../language.ts';
import { boundChecker } from './bound.ts';
import { locality, symmetry } from './network.ts';
import { counterInRange, flagIsWindow, probabilityInRange, recovery } from './protocol.ts';

export const invariants: readonly Claim[] = [
  probabilityInRange,
  recovery,
  counterInRange,
  flagIsWindow,
  symmetry,
  locality,
  boundChecker,
];
