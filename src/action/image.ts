import fs from 'node:fs';
import path from 'node:path';
import { sha256 } from '../support/digest.ts';
import { isFolder, listFiles } from '../support/files.ts';

const IMAGE_SOURCES = ['Dockerfile', 'LICENSE', 'container', 'dist', 'package.json', 'runtime'];

/** Images are tagged by what they are built from, so that the Action at any commit runs exactly its own code. */
export function imageTag(root: string): string {
  const files = IMAGE_SOURCES.flatMap((name) =>
    isFolder(path.join(root, name)) ? listFiles(path.join(root, name)).map((file) => `${name}/${file}`) : name,
  );
  return `build-${sha256(files.map((file) => `${file} ${sha256(fs.readFileSync(path.join(root, file)))}`).join('\n')).slice(0, 16)}`;
}
