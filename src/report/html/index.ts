// The parts from which every page is built.
export { record } from '../../evidence/recording-camera.ts';
export { badge, command, facts, page, table } from './page.ts';
export { plot, plotFile } from './plot.ts';
export { type Content, type Html, html, joined } from './template.ts';
export { viewer } from './viewer.ts';
