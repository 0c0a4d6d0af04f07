import { selectClaims } from '../../evidence/select.ts';
import { listText } from '../../report/terminal.ts';
import type { Suite } from '../jobs.ts';
import { answer } from '../output.ts';

export async function list(suite: Suite, ids: readonly string[], options: { json?: boolean }): Promise<void> {
  const claims = selectClaims(await suite.claims(), ids).map(({ checks, ...description }) => description);
  answer(options, { claims }, listText(claims, ids.length > 0));
}
