import { claims } from '../lemmas/index.ts';
import { compareWorker } from '../src/compare/worker.ts';

export default compareWorker(claims);
