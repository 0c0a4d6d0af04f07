import { expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { lost, pinsIn } from './fixtures.ts';
import { promises } from './help.ts';

it.each(pinsIn('commands.json'))('`%s` keeps its arguments, flags, choices and defaults', (command, released) => {
  const { status, stdout } = sandbox().run(...command.split(' ').slice(1), '--help');
  expect(status).toBe(0);
  expect(lost(released, promises(stdout))).toEqual([]);
});
