import { trialWorker } from '../src/cli/trial-worker.ts';
import { claims } from './claims.ts';

export default trialWorker(claims);
