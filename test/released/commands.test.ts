import { expect, it } from 'vitest';
import { sandbox } from '../cli/run.ts';
import { json, lost } from './fixtures.ts';
import { promises } from './help.ts';

it.each(Object.entries(json('released-v1/commands.json')))(
  '`%s` keeps its arguments, flags, choices and defaults',
  (command, released) => {
    const { status, stdout } = sandbox().run(...command.split(' ').slice(1), '--help');
    expect(status).toBe(0);
    expect(lost(released, promises(stdout))).toEqual([]);
  },
);
