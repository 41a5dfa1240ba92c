import type { Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { type Line, linesOf, unquote } from './project-text.ts';

export interface DspLine extends Line {
  /** The full name of the configuration whose !IF it is in. */
  only?: string;
}

export interface DspOutline {
  name: string;
  type: Line;
  defaultConfiguration?: string;
  configurations: Line[];
  settings: DspLine[];
  files: { path: string; place: Place; lines: DspLine[] }[];
}

const KNOWN_DIRECTIVE =
  /^# (PROP |(ADD|SUBTRACT) (BASE )?(F90|CPP|RSC|MTL|BSC32|LINK32|LIB32)\b|Begin |End |Name |TARGTYPE |Microsoft |\*\*)/;

/** Sorts the lines of a .dsp by the file and the configuration that they are for. */
export function outlineDsp(text: string, file: string): DspOutline {
  const lines = resolveConditions(linesOf(text, file).map(withRegularSpacing));
  const name = /^# Microsoft Developer Studio Project File - Name="([^"]+)"/.exec(lines[0]?.text ?? '')?.[1];
  if (name === undefined)
    throw new UsageError('This is not a Developer Studio project: its header is missing.', { file, line: 1 });

  const settings: DspLine[] = [];
  const files: DspOutline['files'] = [];
  let open: DspLine[] | undefined;
  let inCommands = false;
  for (const line of lines) {
    const { text, place } = line;
    if (/^# (Begin|End) (Custom Build|Special Build Tool)/.test(text)) inCommands = text.startsWith('# Begin');
    else if (!inCommands) checkUnderstood(line, open !== undefined);

    if (text === '# Begin Source File') {
      if (open) throw new UsageError('"# End Source File" is missing before this line.', place);
      open = [];
    } else if (text === '# End Source File') {
      const source = open?.find((each) => /^SOURCE\s*=/.test(each.text));
      if (!open || !source) throw new UsageError('This ends an entry that has no SOURCE line.', place);
      files.push({ path: unquote(source.text.replace(/^SOURCE\s*=/, '')), place: source.place, lines: open });
      open = undefined;
    } else (open ?? settings).push(line);
  }

  const end = lines.at(-1)!.place;
  const values = (prefix: RegExp): Line[] =>
    settings
      .filter(({ text }) => prefix.test(text))
      .map(({ text, place }) => ({ text: text.replace(prefix, ''), place }));
  const [type] = values(/^# TARGTYPE /);
  const configurations = values(/^# Name /).map(({ text, place }) => ({ text: unquote(text), place }));
  if (open || values(/^# End (Project|Target)/).length === 0)
    throw new UsageError('The file ends before its "# End Project". Was it cut short?', end);
  if (!type) throw new UsageError('The line "# TARGTYPE" is missing.', { file, line: 1 });
  if (configurations.length === 0) throw new UsageError('No "# Name" line declares a configuration.', end);
  checkConditions(lines, configurations);
  return { name, type, defaultConfiguration: values(/^CFG\s*=\s*/)[0]?.text, configurations, settings, files };
}

function withRegularSpacing({ text, place }: Line): Line {
  return { text: text.replace(/^#[^"]*/, (start) => `# ${start.slice(1).trimStart().replace(/\s+/g, ' ')}`), place };
}

/** A damaged line may have held a setting, so it is not passed over. */
function checkUnderstood({ text, place }: Line, inSourceEntry: boolean): void {
  if (!inSourceEntry && /^SOURCE\s*=/.test(text))
    throw new UsageError('"# Begin Source File" is missing before this line.', place);
  // What is left are make variables, and the quoted paths that continue them.
  if (!KNOWN_DIRECTIVE.test(text) && !/^([^\s#=]+\s*=|["{\\])/.test(text))
    throw new UsageError(`This line is not part of the .dsp format: ${text.slice(0, 60)}`, place);
}

function resolveConditions(lines: Line[]): DspLine[] {
  const resolved: DspLine[] = [];
  let condition: { name: string; place: Place } | undefined;
  for (const { text, place } of lines) {
    if (!text.startsWith('!')) resolved.push({ text, place, only: condition?.name });
    else if (!/^!\s*MESSAGE/i.test(text)) {
      const [, keyword = '', name] = /^!\s*(?:(IF|ELSEIF)\s*"\$\(CFG\)"\s*==\s*"(.*)"|ENDIF)$/i.exec(text) ?? [];
      if (name === undefined && !/^!\s*ENDIF$/i.test(text))
        throw new UsageError('Expected a condition such as !IF "$(CFG)" == "name - Win32 Debug".', place);
      if ((keyword.toUpperCase() === 'IF') !== (condition === undefined))
        throw new UsageError(condition ? '!ENDIF is missing before this line.' : 'This line has no !IF.', place);
      condition = name === undefined ? undefined : { name, place };
    }
  }
  if (condition) throw new UsageError('This condition has no !ENDIF.', condition.place);
  return resolved;
}

function checkConditions(lines: DspLine[], configurations: Line[]): void {
  const names = configurations.map(({ text }) => text.toLowerCase());
  const stray = lines.find(({ only }) => only !== undefined && !names.includes(only.toLowerCase()));
  if (stray) throw new UsageError(`This line is for "${stray.only}", which no "# Name" line declares.`, stray.place);
}
