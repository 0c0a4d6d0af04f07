import { gzipSync } from 'node:zlib';
import type { Recording } from '../../evidence/recording.ts';
import { type Html, html } from './template.ts';

/** A run to watch. In a closed <details> it stays packed until that is opened, so a page may hold many. */
export function viewer(recording: Recording): Html {
  const packed = gzipSync(JSON.stringify(recording)).toString('base64');
  return html`<div class="viewer" data-recording="${packed}"><noscript>The viewer needs JavaScript.</noscript></div>`;
}
