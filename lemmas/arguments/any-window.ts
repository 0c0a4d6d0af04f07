import { byHand, given, inTurn, type Step } from '../../src/evidence/proof/old.ts';

/** Any window of T rounds or more, where each period of P rounds begins with f free ones and the rest are jammed. */
export const anyWindow: Step = inTurn(
  given('0 ≤ a < P', '0 ≤ r < P', 'length = k·P + r − a', 'length ≥ T'),
  byHand(
    'The window starts a rounds into a period, and ends r rounds into the one that comes k later',
    'free = k·f + min(r, f) − min(a, f)',
  ),
);
