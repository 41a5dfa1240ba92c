import fs from 'node:fs';
import { generatedFiles } from './generated-files.js';

for (const [file, text] of await generatedFiles()) fs.writeFileSync(file, text);
