import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sandbox } from './run.ts';

it('a run tells of the copies of earlier reports, and its command removes just those', () => {
  const { run, write, path, folder } = sandbox();
  const check = (id) => run('check', id, '--effort', 'quick', '--workers', '1', '--out', 'my report').stderr;
  expect(check('lemma-1')).not.toContain('earlier report');
  const bytes = readdirSync(path('my report'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((all, entry) => all + readFileSync(`${entry.parentPath}/${entry.name}`).length, 0);
  for (const copy of ['check-1', 'check-10', 'check-3', 'mine-1'])
    cpSync(path('my report'), path(`my report.${copy}`), { recursive: true });
  write('my report.check-3/notes.txt', 'mine');

  const [, size, unit, command] = /([\d.]+) (.B) in 2 earlier reports\. To remove them: (.*)/.exec(check('lemma-1'));
  expect((size * { kB: 1e3, MB: 1e6 }[unit]) / (2 * bytes)).toBeCloseTo(1, 1);
  expect(readdirSync(folder)).toHaveLength(5);
  execSync(command, { cwd: folder });
  expect(readdirSync(folder).sort()).toEqual(['my report', 'my report.check-3', 'my report.mine-1']);
});
