import type { ReadingRules, SourceLine } from '../lines.ts';
import type { Draft } from './draft.ts';

/** The lines with each changed statement written anew, at the place of its first line. All other lines stay as they are. */
export function emit(lines: readonly SourceLine[], drafts: Draft[], rules: ReadingRules): SourceLine[] {
  const replacements = new Map<SourceLine, string[]>();
  for (const group of sharingLines(drafts)) {
    const held = group.flatMap(({ statement }) => statement.lines);
    if (!group.some(({ isChanged }) => isChanged) && !held.some(({ layout }) => layout)) continue;
    for (const line of held) replacements.set(line, []);
    for (const draft of group) {
      const { before, after, statement } = draft;
      const write = (code: string, label = ''): string[] => layOut(draft.withLiterals(code), label, rules);
      replacements.get(statement.start)!.push(
        ...before.flatMap((code) => write(code)),
        ...draft
          .codes()
          .filter(Boolean)
          .flatMap((code, index) => write(code, index === 0 ? statement.label : '')),
        ...after.flatMap((code) => write(code)),
      );
    }
  }
  return lines.flatMap((line) => {
    // What is left in another layout is a comment, which only an exclamation mark starts in both forms.
    const texts = replacements.get(line) ?? [line.layout ? line.text.replace(/^[cd*]|^\s+!/i, '!') : line.text];
    return texts.map((text) => ({ text, file: line.file, line: line.line }));
  });
}

/** Semicolons can put several statements on a line, and those are written anew together. */
function sharingLines(drafts: Draft[]): Draft[][] {
  const groups: Draft[][] = [];
  for (const draft of drafts) {
    const last = groups.at(-1);
    if (last && last.at(-1)!.statement.lines.at(-1) === draft.statement.start) last.push(draft);
    else groups.push([draft]);
  }
  return groups;
}

function layOut(code: string, label: string, { form, width }: ReadingRules): string[] {
  if (code.startsWith('!')) return [code];
  if (form === 'free') return [`${label} ${code}`];
  // Each line is filled to its last column, so that no blanks get into a string.
  const room = Math.min(width - 6, code.length);
  return Array.from(
    { length: Math.ceil(code.length / room) },
    (_, index) => (index === 0 ? label.padEnd(6) : '     &') + code.slice(index * room, (index + 1) * room),
  );
}
