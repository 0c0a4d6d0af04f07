// Writes scenario.schema.json from the definitions that read scenarios. Build first.
import { writeFileSync } from 'node:fs';
import { scenarioJsonSchema } from '../dist/src/formats/scenario.js';
import { stringify } from '../dist/src/formats/stringify.js';

writeFileSync('scenario.schema.json', stringify(scenarioJsonSchema()));
