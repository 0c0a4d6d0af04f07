import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { createFile } from '../../files/write.ts';
import { pathWord } from '../../formats/shell.ts';
import { InputError } from '../../input/error.ts';
import { isCode } from '../../protocols/code-file.ts';
import { built } from '../../runtime/package.ts';
import { answer, programName } from '../output.ts';

const HEAD = `// A copy of Jade to edit. Keep p as a whole-number level and do without loops, and its claims can be proved.
// In each round a node has 'sent', or found the channel 'idle' or 'busy', or 'received' a message.
`;

const PARAMETERS = `/** Numbers of your own, such as { floor: 8 }. The function below gets them beside gamma and pHat, and --param sets them. */
export const parameters = {};
`;

/** The reference itself, so that the copy cannot fall behind it. */
function copyOfJade(name: string, extension: string): string {
  const isTyped = extension.endsWith('ts');
  const source = readFileSync(built(isTyped ? 'src/model/jade.txt' : 'src/model/jade.js'), 'utf8')
    .replace("'./protocol.ts'", "'jadecheck'")
    .replace("name: 'jade'", () => `name: ${JSON.stringify(name)}`)
    .replace('/** 2^', `${PARAMETERS}\n/** 2^`);
  if (extension !== '.cjs') return HEAD + source;
  return `${HEAD}${source.replace(/^export (default )?/gm, '')}\nmodule.exports = { default: jade, parameters };\n`;
}

/** The example, without its types where the file can have none. */
function copyOfJammer(extension: string): string {
  const source = readFileSync(built('../examples/jammer.ts'), 'utf8');
  if (extension.endsWith('ts')) return source;
  const plain = source.replace(/^import type .*\n|: JammerFactory/gm, '');
  return extension === '.cjs' ? plain.replace('export default', 'module.exports =') : plain;
}

export function init(file: string, options: { json?: boolean; jammer?: boolean }): void {
  const { name, ext } = parse(file);
  if (!isCode(ext))
    throw new InputError(
      `${file}: expected a name such as my-${options.jammer ? 'jammer' : 'jade'}.ts, or one that ends in .js or .mjs`,
    );
  createFile(file, options.jammer ? copyOfJammer(ext) : copyOfJade(name, ext));
  const next = options.jammer
    ? `${programName()} simulate ${pathWord(built('../examples/scenarios/bounded.json'))} --jammer ${pathWord(file)}`
    : `${programName()} compare ${pathWord(file)} --effort quick`;
  const what = options.jammer ? 'a jammer' : 'a copy of Jade';
  answer(options, { file, next }, `Wrote ${what} to ${file}. Change a rule in it, and then:\n\n    ${next}`);
}
