import { type Check, capOf, thresholdOf } from '../../properties/language.ts';
import { type CountedEvent, countingChecks, onWalk } from './event-counts.ts';

const rises: CountedEvent = {
  name: 'rises of T_u beyond r',
  happens: (protocol, before, after) => thresholdOf(protocol)(after) > thresholdOf(protocol)(before),
};

/** A reception lowers p_u too, but then the round was useful, and no cut for c_u > T_u can come with it. */
const cuts: CountedEvent = {
  name: 'cuts of p_u beyond r',
  happens: (protocol, before, after, seen) =>
    seen !== 'received' && protocol.sendProbability(after) < protocol.sendProbability(before),
};

export const risesOnWalk = onWalk(rises);

export const cutsOnWalk = onWalk(cuts, capOf);

export const thresholdRises: Check[] = countingChecks(rises);

export const penaltyCount: Check[] = countingChecks(cuts).slice(0, 1);

export const penaltyCountRepaired: Check[] = countingChecks(cuts, capOf);
