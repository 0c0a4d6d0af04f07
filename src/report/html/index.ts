// The parts from which every page is built.
export { record } from '../../evidence/recording-camera.ts';
export { badge, command, facts, page, table } from './page.ts';
export { plot } from './plot.ts';
export { type Html, html } from './template.ts';
export { viewer } from './viewer.ts';
