import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { sandbox } from './cli/run.ts';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

it('the layers refuse each kind of wrong import, and no right one', () => {
  const right = {
    'src/cli/target.ts': "import '../model/target.ts'; export type T = 1;",
    'src/model/target.ts': "import 'node:fs';",
    'lemmas/target.ts': "import '../src/cli/target.ts';",
    'test/target.ts': '',
  };
  const wrong = {
    'src/model/upward.ts': "import '../cli/target.ts';",
    'src/model/type-only.ts': "import type { T } from '../cli/target.ts';",
    'src/model/exported.ts': "export type { T } from '../cli/target.ts';",
    'src/model/dynamic.ts': "export const load = async () => (await import('../cli/target.ts')).x;",
    'src/input/sideways.ts': "import '../model/target.ts';",
    'src/cli/claim.ts': "import '../../lemmas/target.ts';",
    'src/cli/tested.ts': "import '../../test/target.ts';",
    'src/unlisted/new.ts': "import '../model/target.ts';",
    'src/model/circle-a.ts': "import type { B } from './circle-b.ts';",
  };
  const { folder, path, write } = sandbox();
  const files = { ...right, ...wrong, 'src/model/circle-b.ts': "import './circle-a.ts';" };
  for (const [name, source] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    write(name, source);
  }
  const args = ['src', 'lemmas', '--config', inRoot('.dependency-cruiser.mjs')];
  const { status, stdout } = spawnSync(inRoot('node_modules/.bin/depcruise'), args, { cwd: folder, encoding: 'utf8' });
  const refused = [...stdout.matchAll(/error \S+: (\S+) →/g)].map(([, name]) => name);
  expect([status > 0, refused.sort()]).toEqual([true, Object.keys(wrong).sort()]);
});
