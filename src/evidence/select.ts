import { closest } from 'fastest-levenshtein';
import { InputError } from '../input/error.ts';
import { type Claim, isOwn, OWN } from './claim.ts';

const namesOf = ({ id, aliases = [] }: Claim): string[] => [id, ...aliases];

function unknown(claims: readonly Claim[], id: string): InputError {
  if (id === OWN || isOwn(id)) {
    const own = claims.map((claim) => claim.id).filter(isOwn);
    const has =
      own.length > 0 ? `the protocol has ${own.join(', ')}` : 'give --protocol a file that exports `invariants`';
    return new InputError(`no claim is called ${JSON.stringify(id)}; ${has}`);
  }
  const near = closest(id, claims.flatMap(namesOf));
  return new InputError(
    `no claim is called ${JSON.stringify(id)}; did you mean ${near}? \`jadecheck list\` names them all`,
  );
}

export function findClaim(claims: readonly Claim[], id: string): Claim {
  const claim = claims.find((candidate) => namesOf(candidate).includes(id));
  if (!claim) throw unknown(claims, id);
  return claim;
}

/** The claims with these ids and those below them (`lemma-10` brings `lemma-10.*`); with no id, all. */
export function selectClaims(claims: readonly Claim[], ids: readonly string[]): Claim[] {
  const selects = (id: string, claim: Claim): boolean => namesOf(claim).includes(id) || claim.id.startsWith(`${id}.`);
  for (const id of ids) if (!claims.some((claim) => selects(id, claim))) throw unknown(claims, id);
  return claims.filter((claim) => ids.length === 0 || ids.some((id) => selects(id, claim)));
}
