// Prints the tag under which this commit's Action looks for its image.
import path from 'node:path';
import { imageTag } from '../src/action/image.ts';

console.log(imageTag(path.dirname(import.meta.dirname)));
