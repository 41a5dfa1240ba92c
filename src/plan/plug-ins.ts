import type { Input } from '../engine/step.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { unique } from '../support/collections.ts';
import { contentOf } from '../support/digest.ts';
import { linkerWords } from './link-flags.ts';
import { isLibrary, type Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';

/** Whether a program's flags offer its names to the libraries that it loads. */
export function exportsNames({ linking }: Product): boolean {
  return linkerWords(linking.flags).some((word) =>
    /^(-rdynamic$|-E$|--?export-dynamic|--?dynamic-list(=|$))/.test(word),
  );
}

export function loadsPlugIns({ members }: Product, index: SymbolIndex): boolean {
  return members.some((source) => index.surveyOf(source).needed.some((name) => /^dlm?open$/.test(name)));
}

/** A plug-in leaves its host's main file to the host, even if it uses a module from there. */
export function leaveMainsToHosts(products: Product[], index: SymbolIndex): void {
  const hosts = hostsAmong(products, index).filter((host) => loadsPlugIns(host, index));
  const mains = new Set(hosts.map(({ members }) => members[0]!));
  for (const library of products.filter(({ kind }) => kind === 'shared-library'))
    library.members = library.members.filter((source) => !mains.has(source));
}

/** The sources that are both in a shared library and in a program that may load it. */
export function sharedWithHosts(products: Product[], index: SymbolIndex): Set<Source> {
  const inLibraries = new Set(sharedLibraryMembers(products));
  if (inLibraries.size === 0) return inLibraries;
  return new Set(
    hostsAmong(products, index)
      .flatMap(({ members }) => members)
      .filter((source) => inLibraries.has(source)),
  );
}

/**
 * The linker's list of what a program shares with the project's plug-ins, if it shares anything. The loader prefers a name that
 * the program exports, so there is one copy of each module's data, and a plug-in's own copy serves only other hosts.
 */
export function exportsToPlugIns(host: Product, products: Product[], index: SymbolIndex): Input[] {
  if (isLibrary(host) || !loadsPlugIns(host, index)) return [];
  const inHost = new Set(host.members);
  const members = sharedLibraryMembers(products);
  const definedBy = (source: Source): string[] => [...index.surveyOf(source).defined, ...index.surveyOf(source).weak];
  // A plug-in that has its own version of one of the host's routines keeps it.
  const own = new Set(members.filter((source) => !inHost.has(source)).flatMap(definedBy));
  const used = new Set(
    members.flatMap((source) => {
      const { needed, optional, common } = index.surveyOf(source);
      return inHost.has(source)
        ? [...definedBy(source), ...common]
        : [...needed, ...optional, ...common].filter((name) => !own.has(name));
    }),
  );
  const names = unique(
    host.members.flatMap((source) => [...definedBy(source), ...index.surveyOf(source).common]),
  ).filter((name) => used.has(name) && name !== 'main');
  const list = `{\n${names.map((name) => `  "${name}";\n`).join('')}};\n`;
  return names.length > 0 ? [{ path: 'exports.list', content: contentOf(Buffer.from(list, 'latin1')) }] : [];
}

function hostsAmong(products: Product[], index: SymbolIndex): Product[] {
  return products.filter((each) => !isLibrary(each) && (exportsNames(each) || loadsPlugIns(each, index)));
}

function sharedLibraryMembers(products: Product[]): Source[] {
  return products.flatMap(({ kind, members }) => (kind === 'shared-library' ? members : []));
}
