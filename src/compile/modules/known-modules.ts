import { type Doubt, needsModules } from '../../fortran/dialect/mixing.ts';
import type { Translated } from '../../fortran/dialect/translate.ts';
import { type FileTypes, TypeResolver } from '../../fortran/typing/typing.ts';
import { memoize } from '../../support/collections.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { typesInModuleFile } from './module-files.ts';

/** What a source declares, and what it could not settle alone. Both are JSON, since most builds need not decode them. */
export interface Summary {
  types: string;
  doubts?: string;
}

/** The sources that define a module, or its compiled file. */
export type FindModule = (name: string) => Summary[] | Buffer | undefined;

export function summarize({ types, findings: { doubts } }: Translated): Summary {
  return { types: JSON.stringify(types), doubts: doubts.size > 0 ? `[${[...doubts.keys()].join()}]` : undefined };
}

/** What the modules that a source can reach declare. */
export class KnownModules {
  readonly resolver: TypeResolver;

  constructor(findModule: FindModule, family: Compiler['family']) {
    this.resolver = new TypeResolver(
      memoize((name: string) => {
        const found = findModule(name) ?? [];
        return Array.isArray(found) ? found.map(typesIn) : typesInModuleFile(name, found, family);
      }),
    );
  }

  /** Whether a source that was read alone must be read again with these. */
  changeTranslationOf(summary: Summary): boolean {
    if (!summary.doubts) return false;
    return needsModules(JSON.parse(summary.doubts) as Doubt[], typesIn(summary), this.resolver);
  }
}

const decoded = new WeakMap<Summary, FileTypes>();

function typesIn(summary: Summary): FileTypes {
  if (!decoded.has(summary)) decoded.set(summary, JSON.parse(summary.types) as FileTypes);
  return decoded.get(summary)!;
}
