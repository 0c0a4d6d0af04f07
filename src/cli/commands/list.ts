import { listText } from '../../report/terminal.ts';
import { answer } from '../output.ts';
import type { Suite } from '../suite.ts';

export async function list(suite: Suite, options: { json?: boolean }): Promise<void> {
  const claims = (await suite.claims()).map(({ checks, ...description }) => description);
  answer(options, { claims }, listText(claims));
}
