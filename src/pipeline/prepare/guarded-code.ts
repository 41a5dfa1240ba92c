import type { LoadedSource } from '../../project/scan/load-sources.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';

/** How a source and its includes use something, such as MPI. */
export interface GuardedUse {
  /** Whether the preprocessor may let a use through. */
  isLive: boolean;
  /** The macros that nothing defines, and that keep a use out. */
  macros: string[];
}

const CONDITIONAL = /^[ \t]*#[ \t]*(ifdef|ifndef|if|elif|else|endif)\b(.*)$/m;

/** `uses` is asked of the text between two conditionals. A condition that is not plain counts as true. */
export function findGuardedUse(source: LoadedSource, tree: SourceTree, uses: (text: string) => boolean): GuardedUse {
  const texts = source.reach.map((file) => tree.text(file));
  const using = texts.filter(uses);
  if (!source.preprocess || using.length === 0) return { isLive: using.length > 0, macros: [] };
  const given = [
    ...source.flags.join(' ').matchAll(/(?:^| )-D ?(\w+)/g),
    ...texts.join('\n').matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm),
  ];
  // The compiler defines names with two underscores, and _OPENMP.
  const isUnset = (name: string): boolean => !/^(__|_OPENMP$)/.test(name) && !given.some((match) => match[1] === name);

  const found: GuardedUse = { isLive: false, macros: [] };
  for (const text of using) {
    const open: { guard?: string; elseGuard?: string }[] = [];
    const pieces = text.split(CONDITIONAL);
    for (let at = 0; at < pieces.length; at += 3) {
      const guard = open.find((each) => each.guard)?.guard;
      if (uses(pieces[at]!)) {
        if (guard) found.macros.push(guard);
        else found.isLive = true;
      }
      const [keyword, condition = ''] = [pieces[at + 1], pieces[at + 2]?.replace(/\/[*/].*/, '').trim()];
      const closed = keyword?.startsWith('e') ? open.pop() : undefined;
      const negated = keyword === 'ifndef' ? condition : /^!\s*((?:defined)?[\w\s()]*)$/.exec(condition)?.[1];
      if (keyword === 'else') open.push({ guard: closed?.elseGuard });
      else if (keyword === 'endif' || keyword === undefined) continue;
      else if (negated === undefined) open.push({ guard: unsetIn(condition, isUnset), elseGuard: closed?.elseGuard });
      else open.push({ elseGuard: unsetIn(negated, isUnset) });
    }
  }
  return found;
}

/** The macro whose absence makes a condition false. */
function unsetIn(condition: string, isUnset: (name: string) => boolean): string | undefined {
  if (!/^[\w\s()&|]+$/.test(condition)) return undefined;
  const names = (condition.match(/\w+/g) ?? []).filter((word) => word !== 'defined');
  const unset = names.filter((name) => !/^\d/.test(name) && isUnset(name));
  return condition.includes('|') && unset.length < names.length ? undefined : unset[0];
}
