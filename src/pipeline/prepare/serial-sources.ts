import { hasMainProgram } from '../../compile/main-program.ts';
import type { LoadedSource } from '../../project/scan/load-sources.ts';
import { addTo, memoize, reachable } from '../../support/collections.ts';
import type { ReadProject } from '../sources/scan.ts';

const PROVIDED = /\b(?:(?:module|subroutine|function|entry)\s+|submodule\s*\(\s*|name\s*=\s*['"])(\w+)/g;

/**
 * The sources that only programs with no OpenMP use. This is settled before preprocessing, so a source is taken to use every
 * other whose names it mentions. Any routine of a program with threads may be called from them, and so is not serial.
 */
export function findSerialSources(users: LoadedSource[], { project, tree, sources }: ReadProject): Set<LoadedSource> {
  const mains = sources.filter(
    ({ path, language }) => language === 'fortran' && /^[ \t]*program\s/im.test(tree.text(path)),
  );
  if (mains.every((main) => users.includes(main))) return new Set();

  const textOf = ({ reach }: LoadedSource): string =>
    reach
      .map((file) => tree.text(file))
      .join('\n')
      .toLowerCase();
  const providers = new Map<string, LoadedSource[]>();
  for (const source of sources) {
    const names = textOf(source).matchAll(source.language === 'fortran' ? PROVIDED : /\b(\w+?)_?\s*\([^;{}]*\)\s*\{/g);
    for (const name of new Set(Array.from(names, (match) => match[1]!))) addTo(providers, name, source);
  }
  const isMain = memoize(
    (source: LoadedSource) => mains.includes(source) && hasMainProgram(source.path, tree.text(source.path)),
  );
  const mentionedBy = memoize((source: LoadedSource) =>
    [...new Set(textOf(source).match(/[a-z]\w*/g))].flatMap(
      (word) => providers.get(word) ?? providers.get(word.replace(/_$/, '')) ?? [],
    ),
  );
  // Another program's file can lend a module, but its external procedures are its own.
  const usedBy = (source: LoadedSource): LoadedSource[] =>
    mentionedBy(source).filter((other) => !isMain(other) || /^[ \t]*module\s/im.test(tree.text(other.path)));

  const programs = mains.filter(isMain).map((main) => [...reachable([main], usedBy)]);
  const isThreaded = (program: LoadedSource[]): boolean => program.some((source) => users.includes(source));
  const serial = new Set(programs.filter((program) => !isThreaded(program)).flat());
  // Whatever is in no serial program stays as it is, and so does all that it may call.
  const threaded = reachable(
    [...sources.filter((source) => !serial.has(source)), ...programs.filter(isThreaded).flat()],
    usedBy,
  );
  const mayBeInLibrary = project.libraries.length > 0 || mains.every(({ isTest }) => isTest);
  return new Set([...serial].filter((source) => !threaded.has(source) && (!mayBeInLibrary || isMain(source))));
}
