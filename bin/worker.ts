import { dispatcher } from '../src/cli/jobs.ts';

export default dispatcher(async () => (await import('../lemmas/index.ts')).claims);
