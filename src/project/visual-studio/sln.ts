import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import type { Member, Solution, SolutionConfiguration } from './model.ts';
import { type Line, linesOf, parseConfigurationName, readProjectText, sameConfiguration } from './project-text.ts';

const PROJECT = /^Project\s*\("[^"]*"\)\s*=\s*"([^"]*)"\s*,\s*"([^"]*)"\s*,\s*"([^"]*)"$/;
const SOLUTION_FOLDER = /2150E333-8FDC-42A3-9474-1A3956D46DE8/i;

/** Reads a Visual Studio solution. */
export function readSln(file: string, shownAs: string, files: Files): Solution {
  const lines = linesOf(readProjectText(file, shownAs, files), shownAs);
  if (!lines.some(({ text }) => text.startsWith('Microsoft Visual Studio Solution File')))
    throw new UsageError('This is not a Visual Studio solution: its header is missing.', { file: shownAs, line: 1 });

  const solution: Solution = { members: [], configurations: [] };
  let member: Member | undefined;
  let section: string | undefined;
  for (const line of lines) {
    const { text, place } = line;
    if (/^(Project|Global)Section\b/.test(text)) section = /\((\w+)\)/.exec(text)?.[1];
    else if (/^End(Project|Global)Section$/.test(text)) section = undefined;
    else if (section === 'ProjectDependencies') member?.dependencies.push({ id: dependencyIn(line), place });
    else if (section === 'ProjectConfigurationPlatforms') addChoice(line, solution.configurations);
    else if (section !== undefined) continue;
    else if (text === 'EndProject') member = undefined;
    else if (/^(Project\b|Global$)/.test(text)) {
      if (member) throw new UsageError('"EndProject" is missing before this line.', place);
      if (text === 'Global') continue;
      member = memberIn(line);
      if (!SOLUTION_FOLDER.test(text)) solution.members.push(member);
    } else if (!/^(#|Microsoft Visual Studio|\w+Version\s*=|EndGlobal$)/.test(text))
      throw new UsageError(`This line is not part of the .sln format: ${text.slice(0, 60)}`, place);
  }
  if (member || section || !lines.some(({ text }) => text === 'EndGlobal'))
    throw new UsageError('The file ends before its "EndGlobal". Was it cut short?', lines.at(-1)!.place);
  return solution;
}

function memberIn({ text, place }: Line): Member {
  const [, name, path, id] = PROJECT.exec(text) ?? [];
  if (!name || !path || !id) throw new UsageError('Expected Project("{type}") = "name", "path", "{id}".', place);
  return { id: id.toUpperCase(), name, path, place, dependencies: [] };
}

function dependencyIn({ text, place }: Line): string {
  const id = /^(\{[^}]+\})\s*=/.exec(text)?.[1];
  if (!id) throw new UsageError('Expected a dependency, written {id} = {id}.', place);
  return id.toUpperCase();
}

function addChoice({ text, place }: Line, configurations: SolutionConfiguration[]): void {
  const [, id, solutionName, role, projectName] =
    /^(\{[^}]+\})\.(.+)\.(ActiveCfg|Build\.0|Deploy\.0)\s*=\s*(.+)$/.exec(text) ?? [];
  if (!id || !solutionName || !projectName)
    throw new UsageError('Expected a line such as {id}.Debug|x64.ActiveCfg = Debug|x64.', place);

  const name = parseConfigurationName(solutionName);
  let configuration = configurations.find((each) => sameConfiguration(each, name));
  if (!configuration) configurations.push((configuration = { ...name, choices: new Map() }));
  const earlier = configuration.choices.get(id.toUpperCase());
  configuration.choices.set(id.toUpperCase(), {
    ...(earlier && role !== 'ActiveCfg' ? earlier : parseConfigurationName(projectName)),
    built: role === 'Build.0' || earlier?.built === true,
  });
}
