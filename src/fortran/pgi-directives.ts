import type { SourceForm, SourceLine } from './lines.ts';
import type { Statement } from './statements.ts';
import { readStructure } from './syntax/structure.ts';

export interface Directives {
  /** The lines with gfortran's directives added. */
  lines: SourceLine[];
  /** The targets that `tp` directives name. */
  targets: { names: string[]; line: SourceLine }[];
  checksBounds: boolean;
  /** SGI's parallel directive, which is left serial. */
  doacross?: SourceLine;
}

const DIRECTIVE = /^(?:\s*!|[c*])(?:pgi|dir)\$([lrg]?)\s+(?:pgi\s+)?(?:-m)?([a-z_]+)\s*=?\s*(.*)$/i;

/** Each hint replaces the one of its kind. An empty one restores the default. */
function hintFor(name: string, argument: string): [kind: string, hint: string] | undefined {
  const count = /^(?:[cn]\s*:\s*|\(\s*)?(\d+)/i.exec(argument)?.[1];
  if (name === 'unroll') return ['unroll', count ? `unroll ${Math.min(Number(count), 65_534)}` : ''];
  const hints: Record<string, [string, string]> = {
    nounroll: ['unroll', 'unroll 1'],
    vector: ['vector', 'vector'],
    novector: ['vector', 'novector'],
    ivdep: ['dependence', 'ivdep'],
    nodepchk: ['dependence', 'ivdep'],
    depchk: ['dependence', ''],
  };
  return Object.hasOwn(hints, name) ? hints[name] : undefined;
}

export function mayHoldPgiDirectives(text: string): boolean {
  return /(?:pgi|dir)\$|\$doacross/i.test(text);
}

/** `statements` are those of `lines`. A directive holds for the next loop, or with r or g to the end of the routine or file. */
export function translatePgiDirectives(lines: SourceLine[], statements: Statement[], form: SourceForm): Directives {
  const result: Directives = { lines: [], targets: [], checksBounds: false };
  const firstOnLine = new Map(
    readStructure(statements)
      .toReversed()
      .map((statement) => [statement.source.start, statement]),
  );
  const hints = { g: new Map<string, string>(), r: new Map<string, string>(), l: new Map<string, string>() };
  let isClaimed = false;

  for (const line of lines) {
    const isComment = form === 'fixed' || /^\s*!/.test(line.text);
    const [, scope, word, argument = ''] = (isComment && DIRECTIVE.exec(line.text)) || [];
    const name = word?.toLowerCase();
    const hint = name && hintFor(name, argument);
    if (hint) hints[(scope?.toLowerCase() || 'l') as keyof typeof hints].set(...hint);
    if (name === 'tp')
      result.targets.push({
        names: argument
          .toLowerCase()
          .replaceAll('_', '-')
          .split(/[\s,]+/)
          .filter(Boolean),
        line,
      });
    result.checksBounds ||= name === 'bounds';
    if (isComment && /^[c*!]\$doacross/i.test(line.text)) result.doacross ??= line;

    const statement = firstOnLine.get(line);
    if (statement?.syntax.kind === 'do' && statement.syntax.form === 'counted') {
      const active = [...new Map([...hints.g, ...hints.r, ...hints.l]).values()].filter(Boolean);
      // Nothing may stand between an OpenMP or OpenACC directive and its loops.
      if (!isClaimed) result.lines.push(...active.map((text) => ({ ...line, text: `!GCC$ ${text}` })));
      hints.l.clear();
    } else if (statement) {
      isClaimed = false;
      if (statement.section.kind !== 'interface' && statement === statement.section.statements.at(-1))
        for (const each of [hints.r, hints.l]) each.clear();
    }
    isClaimed ||= /^(?:\s*!|[c*])\$(?:omp|acc)\s+(?!end)/i.test(line.text);
    result.lines.push(line);
  }
  return result;
}
