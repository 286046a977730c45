import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { REFERENCE, referenceOf } from './reference.mjs';
import { ROOT } from './repository.mjs';

writeFileSync(join(ROOT, REFERENCE), referenceOf(ROOT));
