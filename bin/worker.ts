import { claims } from '../lemmas/index.ts';
import { trialWorker } from '../src/cli/trial-worker.ts';

export default trialWorker(claims);
