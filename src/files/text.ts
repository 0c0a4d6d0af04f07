import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../input/error.ts';
import { requireWithin } from '../input/limits.ts';
import { noteInput } from './inputs.ts';

/** Is told what was left out of a file, or assumed about it. */
export type Note = (text: string) => void;

/** A user's file as text, without its byte-order mark and with \n for every line end. */
export function readText(path: string): string {
  return readDecoded(path).text;
}

/** The same, and whether the encoding had to be guessed. A wrong guess can misspell a name, but never a number. */
export function readDecoded(path: string): { text: string; guessed: boolean } {
  return inFile(path, () => {
    const bytes = readBytes(path);
    const encoding = encodingOf(bytes);
    const text = decode(bytes, encoding ?? guessEncoding(bytes));
    requireFewLines(text);
    return { text: text.replace(/\r\r\n|\r\n?/g, '\n'), guessed: !encoding };
  });
}

function requireFewLines(text: string): void {
  for (const end of '\r\n') {
    let lines = 0;
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) requireWithin('lines', ++lines, 'lines');
  }
}

/** Runs a reader, and puts the file's name before any complaint that it has. */
export function inFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** The line, from 1, on which this offset lies. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** A piece of a user's file, fit for a message: short, quoted and on one line. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

const REASONS: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'is a folder; name a file in it',
  EACCES: 'no permission to read it',
};

/** A pipe does not know its size, so the bytes are counted as they come too. */
function readBytes(path: string): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    noteInput(path);
    requireWithin('fileBytes', fstatSync(file).size, 'bytes in a file');
    const buffer = Buffer.allocUnsafe(1 << 20);
    const chunks: Buffer[] = [];
    let total = 0;
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      total += count;
      requireWithin('fileBytes', total, 'bytes in a file');
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(REASONS[code] ?? `cannot be read (${code})`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

const NOT_TEXT: readonly (readonly [start: string, advice: string])[] = [
  ['504b0304', 'is a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['d0cf11e0', 'is an Office file; save the sheet as CSV'],
  ['1f8b', 'is compressed with gzip; unpack it first'],
  ['0000270a', 'is a shapefile; export its points as CSV or GeoJSON'],
  ['934e554d', 'is a NumPy array; save it with numpy.savetxt'],
  ['50415231', 'is a Parquet file; save it as CSV'],
  ['fffe0000', 'is in UTF-32; save it as UTF-8'],
  ['0000feff', 'is in UTF-32; save it as UTF-8'],
];

/** The encoding that the file shows or declares, if it does. */
function encodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const advice = NOT_TEXT.find(([mark]) => start.startsWith(mark))?.[1];
  if (advice) throw new InputError(advice);
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of each digit and line end.
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((half) => head.filter((byte, i) => byte === 0 && i % 2 === half).length);
  if (Math.abs(odd - even) > head.length / 8) return odd > even ? 'utf-16le' : 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  return /^<\?xml[^>]*encoding=["'](?!utf)([\w-]{1,40})/i.exec(head.toString('latin1'))?.[1];
}

/** UTF-8 with a stray byte still has more whole characters than broken ones. A code page has hardly any. */
function guessEncoding(bytes: Buffer): string {
  const foreign = bytes.toString('utf8', 0, 1 << 20).replace(/\p{ASCII}+/gu, '');
  return 2 * foreign.replaceAll('\ufffd', '').length > foreign.length ? 'utf-8' : 'windows-1252';
}

function decode(bytes: Buffer, encoding: string): string {
  let text: string;
  try {
    const decoder = new TextDecoder(encoding);
    // Decoding as a stream avoids a shortcut in some versions of Node that takes Windows-1252 for Latin-1.
    text = decoder.decode(bytes, { stream: encoding !== 'utf-8' }) + decoder.decode();
  } catch {
    throw new InputError(`is in the unknown encoding ${encoding}; save it as UTF-8`);
  }
  const zero = text.indexOf('\0');
  if (zero >= 0) throw new InputError(`line ${lineAt(text, zero)}: found a zero byte; expected text, such as UTF-8`);
  // Files that were joined have a mark at each seam, and DOS ends a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return whole.replace(/^\ufeff+/gm, '');
}
