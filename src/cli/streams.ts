// Output that was not written is never a pass.
import { fstatSync, writeFileSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { cannotWrite } from '../files/write.ts';
import { onStdout } from '../runtime/stdout.ts';
import { remark } from './output.ts';

/** Node ignores it when a file takes only part of a text, and drops all that goes to a kind of file it does not know. */
function writeInFull(stream: Writable, descriptor: number): void {
  stream._write = (chunk, _, done) => done(errorOf(() => writeFileSync(descriptor, chunk)));
}

function errorOf(write: () => void): NodeJS.ErrnoException | undefined {
  try {
    write();
  } catch (error) {
    return error as Error;
  }
}

/** A reader that has seen enough, such as `head`, is no fault. Node also gives EPIPE for the wrong end of a pipe. */
function faultIn(error: NodeJS.ErrnoException, descriptor: number): Error | undefined {
  if (error.code !== 'EPIPE') return error;
  const direct = errorOf(() => onStdout(() => writeSync(descriptor, '')));
  return direct?.code === 'EBADF' ? direct : undefined;
}

/** As after `2>&1 |`. Windows does not number its pipes, and has no need to: it writes to them at once. */
function areOnePipe(): boolean {
  const [out, err] = [1, 2].map((descriptor) => fstatSync(descriptor, { bigint: true }));
  const isNumbered = process.platform !== 'win32' && out.ino !== 0n;
  return (out.isFIFO() || out.isSocket()) && isNumbered && out.dev === err.dev && out.ino === err.ino;
}

/** Tells of the first write to standard output or error that fails. Gives a function that says whether one has. */
export function watchStreams(): () => boolean {
  // Each stream queues what a full pipe does not take, and two queues would cut into each other's lines.
  if (areOnePipe()) process.stderr.write = process.stdout.write.bind(process.stdout);
  let hasFailed = false;
  for (const [stream, descriptor] of [
    [process.stdout, 1],
    [process.stderr, 2],
  ] as [Writable, number][]) {
    if (!(stream instanceof Socket)) writeInFull(stream, descriptor);
    stream.on('error', (error) => {
      const fault = faultIn(error, descriptor);
      if (hasFailed || !fault) return;
      hasFailed = true;
      if (descriptor === 1) remark(`error: ${cannotWrite('standard output', fault)}`);
    });
  }
  return () => hasFailed;
}
