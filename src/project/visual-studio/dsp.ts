import path from 'node:path';
import type { Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { type DspLine, type DspOutline, outlineDsp } from './dsp-outline.ts';
import type { Configuration, ProjectFile, ProjectKind, ShellStep, Switch } from './model.ts';
import { readProjectText, splitSwitches, unquote } from './project-text.ts';

/** By the last byte of the type's code. The byte before it is the processor. */
const KINDS: Record<string, ProjectKind> = {
  '01': 'program',
  '02': 'shared',
  '03': 'program',
  '04': 'static',
  '07': 'program',
  '08': 'program',
};

const STEPS: [RegExp, ShellStep['stage']][] = [
  [/^# Begin Custom Build/, 'custom build'],
  [/^PreLink_Cmds\s*=\s*\S/, 'pre-link'],
  [/^PostBuild_Cmds\s*=\s*\S/, 'post-build'],
];

/** Reads a Compaq Visual Fortran project. */
export function readDsp(file: string, shownAs: string, files: Files): ProjectFile {
  const outline = outlineDsp(readProjectText(file, shownAs, files), shownAs);
  const isDefault = ({ text }: DspLine): number => Number(text === outline.defaultConfiguration);
  return {
    name: outline.name,
    folder: path.dirname(file),
    place: { file: shownAs },
    vendor: 'compaq',
    configurations: outline.configurations
      .toSorted((one, other) => isDefault(other) - isDefault(one))
      .map(({ text, place }) => readConfiguration(text, place, outline)),
  };
}

function readConfiguration(fullName: string, place: Place, outline: DspOutline): Configuration {
  const applying = (lines: DspLine[]): DspLine[] =>
    lines.filter(({ only }) => only === undefined || only.toLowerCase() === fullName.toLowerCase());
  const lines = applying(outline.settings);
  const [, platform = '', name = fullName] = /^.* - (Win32(?: \(?Alpha\)?)?|\S+) (.+)$/i.exec(fullName) ?? [];
  const fortran = switchesOf('F90', lines);
  const c = switchesOf('CPP', lines);
  const link = switchesOf('LINK32|LIB32', lines);
  const files = outline.files
    .map((file) => ({ ...file, lines: applying(file.lines) }))
    .filter((file) => property('Exclude_From_Build', file.lines) !== '1');

  return {
    name,
    platform,
    place,
    kind: kindOf(outline.type),
    forDebugging: property('Use_Debug_Libraries', lines) === '1',
    outputFolder: property('Output_Dir', lines) ?? '',
    intermediateFolder: property('Intermediate_Dir', lines) ?? '',
    moduleFolder: valueOf('/module:', fortran),
    targetName: outline.name,
    outputFile: valueOf('/implib:', link) ?? valueOf('/out:', link),
    items: files.map((file) => ({
      path: file.path,
      place: file.place,
      fortran: switchesOf('F90', file.lines, fortran),
      c: switchesOf('CPP', file.lines, c),
    })),
    link,
    steps: [
      // A custom step of the whole project runs after the link.
      ...stepsIn(lines).map((step): ShellStep =>
        step.stage === 'custom build' ? { ...step, stage: 'post-build' } : step,
      ),
      ...files.flatMap((file) => stepsIn(file.lines)),
    ],
    problems: [],
    ignored: [],
  };
}

function kindOf({ text, place }: DspLine): ProjectKind {
  const kind = KINDS[/0x[\da-f]{2}([\da-f]{2})$/i.exec(text)?.[1] ?? ''];
  if (kind) return kind;
  throw new UsageError(
    `A project of the type ${text} is not a program or a library that can be built here. ` +
      'Move this file away and run "fortran-build init" to describe the sources.',
    place,
  );
}

function property(name: string, lines: DspLine[]): string | undefined {
  const prefix = `# PROP ${name} `;
  const line = lines.findLast(({ text }) => text.startsWith(prefix));
  return line && unquote(line.text.slice(prefix.length));
}

/** Lines with BASE record the wizard's defaults, which the others repeat. */
function switchesOf(tools: string, lines: DspLine[], inherited: Switch[] = []): Switch[] {
  const pattern = new RegExp(`^# (ADD|SUBTRACT) (?:${tools})\\b(.*)`);
  let switches = inherited;
  for (const { text, place } of lines) {
    const [, verb, rest = ''] = pattern.exec(text) ?? [];
    const given = splitSwitches(rest, place);
    if (verb === 'ADD') switches = [...switches, ...given];
    else if (verb) switches = switches.filter((each) => !given.some((removed) => removes(removed.text, each.text)));
  }
  return switches;
}

/** A switch that is subtracted without a value takes away every value. */
function removes(subtracted: string, added: string): boolean {
  return added === subtracted || added.startsWith(`${subtracted}:`);
}

function valueOf(prefix: string, switches: Switch[]): string | undefined {
  return switches.findLast(({ text }) => text.toLowerCase().startsWith(prefix))?.text.slice(prefix.length);
}

function stepsIn(lines: DspLine[]): ShellStep[] {
  const customBuildAfter = (index: number): string => {
    const end = lines.findIndex(({ text }, at) => at > index && text.startsWith('# End Custom Build'));
    return lines
      .slice(index + 1, end)
      .map(({ text }) => text)
      .join('\n');
  };
  return lines.flatMap(({ text, place }, index) =>
    STEPS.filter(([pattern]) => pattern.test(text)).map(([, stage]) => ({
      stage,
      command: stage === 'custom build' ? customBuildAfter(index) : text.replace(/^\w+\s*=\s*/, ''),
      place,
    })),
  );
}
