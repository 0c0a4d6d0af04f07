// Brings each viewer in the page to life. One in a closed <details> waits until that is opened.
import type { Recording } from '../recording.ts';
import { connect } from './controls.ts';
import { addPatterns } from './frame.ts';
import { openPlayer } from './player.ts';

function unpack(packed: string): Promise<Recording> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

async function open(root: HTMLElement): Promise<void> {
  const packed = root.dataset.recording;
  if (packed === undefined || root.closest('details:not([open])')) return;
  delete root.dataset.recording;
  connect(root, openPlayer(root, await unpack(packed)));
}

function openAll(): void {
  for (const root of document.querySelectorAll<HTMLElement>('.viewer')) void open(root);
}

addPatterns();
document.addEventListener('toggle', openAll, { capture: true });
openAll();
