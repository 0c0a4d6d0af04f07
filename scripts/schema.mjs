// Writes scenario.schema.json from the definitions that read scenarios. Build first.
import { writeFileSync } from 'node:fs';
import { stringify } from '../dist/src/files/stringify.js';
import { scenarioJsonSchema } from '../dist/src/formats/scenario.js';

writeFileSync('scenario.schema.json', stringify(scenarioJsonSchema()));
