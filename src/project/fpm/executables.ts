import path from 'node:path';
import { memoize, unique } from '../../support/collections.ts';
import { type Diagnostic, errorAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { isInside } from '../../support/files.ts';
import { normalizeText } from '../../support/text.ts';
import type { Target } from './manifest.ts';
import { type Package, sourcesIn } from './sources.ts';
import { languageOfSource } from '../discovery/templates.ts';
import { hasMainFunction } from '../../compile/main-program.ts';

export interface Executable {
  kind: 'program' | 'example' | 'test';
  name: string;
  main: string;
  /** The other sources of its folder and those below. */
  sources: string[];
  link: string[];
}

const KINDS = [
  { kind: 'program', key: 'executable', folder: 'app', auto: 'auto-executables', suffix: '' },
  { kind: 'example', key: 'example', folder: 'example', auto: 'auto-examples', suffix: '-demo' },
  { kind: 'test', key: 'test', folder: 'test', auto: 'auto-tests', suffix: '-test' },
] as const;

/** The programs that the manifest declares, and those that fpm would find. */
export function findExecutables(pack: Package): Executable[] {
  const { root, manifest, sections, files } = pack;
  const isMain = memoize((file: string) => holdsProgram(pack, file));
  const problems: Diagnostic[] = [];
  const executables = KINDS.flatMap(({ kind, key, folder, auto, suffix }) => {
    const usual: Target[] = files.isFile(path.join(root, folder, 'main.f90')) ? [{ name: manifest.name + suffix }] : [];
    const declared = sections[key] ?? usual;
    const finds = sections.build?.[auto] ?? true;
    const pool = unique([
      ...(finds ? sourcesIn(pack, folder, true) : []),
      ...declared.flatMap((target) => sourcesIn(pack, target['source-dir'] ?? folder, false)),
    ]);
    const named = declared.flatMap(
      ({ name, 'source-dir': own = folder, main: file = 'main.f90', link = [] }, index) => {
        const written = path.join(own, file);
        const main = pool.find((each) => each.toLowerCase() === written.toLowerCase()) ?? written;
        if (files.isFile(path.resolve(root, main))) return { name, main, link };
        problems.push(
          errorAt(manifest.file.placeOf([key, index]), `The main file of "${name}", ${main}, does not exist.`),
        );
        return [];
      },
    );
    const others = pool.filter((file) => !named.some(({ main }) => main === file));
    const found = others.flatMap((main) =>
      finds && isMain(main) ? { name: path.parse(main).name, main, link: [] } : [],
    );
    const helpers = others.filter((file) => !isMain(file));
    return [...named, ...found].map((each) => ({
      ...each,
      kind,
      sources: helpers.filter((file) => isInside(path.dirname(each.main), file)),
    }));
  });
  if (problems.length > 0) throw new UsageError(problems);
  return executables;
}

export function holdsProgram({ root, files }: Package, file: string): boolean {
  const text = normalizeText(files.read(path.resolve(root, file))).toString('latin1');
  if (languageOfSource(file) !== 'fortran') return hasMainFunction(text);
  // The PROGRAM statement is optional, so the END statement counts too.
  return /^[ \t]*(program[ \t]+[a-z]\w*[ \t]*([;!&]|$)|end[ \t]*program\b)/im.test(text);
}
