import path from 'node:path';
import { UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { unsupported } from './findings.ts';
import type { Configuration, ProjectFile, ProjectKind, ShellStep } from './model.ts';
import { parseConfigurationName, readProjectText, sameConfiguration } from './project-text.ts';
import { COMPILER_ATTRIBUTES, LINKER_ATTRIBUTES, overlay, translateAttributes } from './vfproj-attributes.ts';
import { stemOf } from './windows-paths.ts';
import { type Attribute, attributeOf, descendants, type Element, readXml } from './xml.ts';

const COMPILER = 'VFFortranCompilerTool';

const KINDS = new Map<string, ProjectKind>([
  ['typeApplication', 'program'],
  ['typeStaticLibrary', 'static'],
  ['typeDynamicLibrary', 'shared'],
]);

/** Reads an Intel Fortran project. */
export async function readVfproj(file: string, shownAs: string, files: Files): Promise<ProjectFile> {
  const root = await readXml(readProjectText(file, shownAs, files), shownAs);
  if (root.name !== 'VisualStudioProject')
    throw new UsageError(`Expected <VisualStudioProject>, but found <${root.name}>.`, root.place);
  const configurations = descendants(root, 'Configuration').map((element) => readConfiguration(element, root));
  if (configurations.length === 0) throw new UsageError('The project has no <Configuration>.', root.place);
  return { name: stemOf(file), folder: path.dirname(file), place: { file: shownAs }, vendor: 'intel', configurations };
}

function readConfiguration(element: Element, root: Element): Configuration {
  const name = parseConfigurationName(required(element, 'Name'));
  const type = element.attributes.get('ConfigurationType') ?? root.attributes.get('ProjectType');
  const kind = type ? KINDS.get(type.value) : 'program';
  const compiler = toolOf(element, COMPILER);
  const linker = toolOf(element, kind === 'static' ? 'VFLibrarianTool' : 'VFLinkerTool');
  const defaultFolder = name.platform === 'Win32' ? '$(ConfigurationName)' : '$(PlatformName)/$(ConfigurationName)';
  const configuration: Configuration = {
    ...name,
    place: element.place,
    kind: kind ?? 'program',
    forDebugging: attributeOf(compiler, 'Optimization') === 'optimizeDisabled',
    outputFolder: attributeOf(element, 'OutputDirectory') ?? defaultFolder,
    intermediateFolder: attributeOf(element, 'IntermediateDirectory') ?? defaultFolder,
    moduleFolder: attributeOf(compiler, 'ModulePath'),
    targetName: attributeOf(element, 'TargetName') ?? '$(ProjectName)',
    outputFile: attributeOf(linker, 'ImportLibrary') ?? attributeOf(linker, 'OutputFile'),
    items: [],
    link: [],
    steps: [
      ...stepOf(element, 'VFPreBuildEventTool', 'pre-build'),
      ...stepOf(element, 'VFCustomBuildTool', 'custom build'),
      ...stepOf(element, 'VFPreLinkEventTool', 'pre-link'),
      ...stepOf(element, 'VFPostBuildEventTool', 'post-build'),
    ],
    problems: type && !kind ? [unsupported(type.value, type.place)] : [],
    ignored: [],
  };
  configuration.link = translateAttributes(attributesOf(linker), LINKER_ATTRIBUTES, configuration);
  addItems(configuration, attributesOf(compiler), root);
  return configuration;
}

function addItems(configuration: Configuration, common: Map<string, Attribute>, root: Element): void {
  const commonSwitches = translateAttributes(common, COMPILER_ATTRIBUTES, configuration);
  for (const file of descendants(root, 'File')) {
    const own = file.children.find(
      (child) =>
        child.name === 'FileConfiguration' &&
        sameConfiguration(parseConfigurationName(required(child, 'Name')), configuration),
    );
    if (isExcluded(own)) continue;

    const tool = toolOf(own, COMPILER);
    const fortran = tool
      ? translateAttributes(overlay(common, tool.attributes), COMPILER_ATTRIBUTES, configuration)
      : commonSwitches;
    configuration.items.push({ path: required(file, 'RelativePath'), place: file.place, fortran, c: [] });
    configuration.steps.push(...stepOf(own, 'VFCustomBuildTool', 'custom build'));
  }
}

function stepOf(parent: Element | undefined, toolName: string, stage: ShellStep['stage']): ShellStep[] {
  const tool = toolOf(parent, toolName);
  const command = tool?.attributes.get('CommandLine');
  return command?.value && !isExcluded(tool) ? [{ stage, command: command.value, place: command.place }] : [];
}

function toolOf(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((child) => child.name === 'Tool' && required(child, 'Name') === name);
}

function attributesOf(tool: Element | undefined): Map<string, Attribute> {
  return tool?.attributes ?? new Map<string, Attribute>();
}

function isExcluded(element: Element | undefined): boolean {
  return /^(true|1)$/i.test(attributeOf(element, 'ExcludedFromBuild') ?? '');
}

function required(element: Element, name: string): string {
  const value = attributeOf(element, name);
  if (value === undefined) throw new UsageError(`<${element.name}> needs the attribute ${name}.`, element.place);
  return value;
}
