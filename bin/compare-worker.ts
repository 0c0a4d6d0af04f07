import { compareWorker } from '../src/cli/compare-worker.ts';
import { claims } from './claims.ts';

export default compareWorker(claims);
