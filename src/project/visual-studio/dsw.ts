import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import type { Member, Solution } from './model.ts';
import { linesOf, readProjectText, unquote } from './project-text.ts';

/** Reads a Developer Studio workspace. */
export function readDsw(file: string, shownAs: string, files: Files): Solution {
  const lines = linesOf(readProjectText(file, shownAs, files), shownAs);
  if (!lines[0]?.text.startsWith('Microsoft Developer Studio Workspace File'))
    throw new UsageError('This is not a Developer Studio workspace: its header is missing.', {
      file: shownAs,
      line: 1,
    });

  const members: Member[] = [];
  for (const { text, place } of lines) {
    const dependency = /^Project_Dep_Name\s+(.+)/.exec(text)?.[1];
    if (dependency !== undefined) {
      const member = members.at(-1);
      if (!member) throw new UsageError('This dependency belongs to no project.', place);
      member.dependencies.push({ id: unquote(dependency).toLowerCase(), place });
    } else if (text.startsWith('Project')) {
      const [, name, path] = /^Project:\s*"([^"]+)"\s*=(.+?)\s+-\s+Package Owner/.exec(text) ?? [];
      if (!name || !path) throw new UsageError('Expected Project: "name"=path.dsp - Package Owner=<4>.', place);
      members.push({ id: name.toLowerCase(), name, path: unquote(path), place, dependencies: [] });
    }
  }
  if (!lines.some(({ text }) => text === 'Global:'))
    throw new UsageError('The file ends before its "Global:" section. Was it cut short?', lines.at(-1)!.place);
  return { members, configurations: [] };
}
