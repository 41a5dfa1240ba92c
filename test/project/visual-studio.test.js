import path from 'node:path';
import test from 'ava';
import { convertVisualStudio } from '../../src/project/visual-studio/read.ts';
import { scratch, testContext, writeFiles } from '../helpers.js';

const SOURCE = 'end\n';

/** Converts the first of the files. */
async function convert(t, files, env = {}) {
  const root = path.join(scratch(t), 'work');
  writeFiles(root, { 'a.f90': SOURCE, ...files });
  const context = testContext(env);
  const value = await convertVisualStudio(path.join(root, Object.keys(files)[0]), context);
  return {
    value,
    notes: context.events.filter(({ type }) => type === 'note').map(({ message }) => message),
    warnings: context.events.flatMap(({ diagnostics = [] }) => diagnostics),
  };
}

async function refusal(t, files, pattern, place) {
  const { diagnostics, exitCode } = await t.throwsAsync(convert(t, files), { message: pattern });
  t.is(exitCode, 2);
  t.like(diagnostics[0], place);
}

/** All that applies to one file under one profile. */
function settingOf({ value }, key, { profile = 'release', file = 'a.f90' } = {}) {
  const layers = [value.project[0], value.project[0].profiles[profile]];
  const own = layers.flatMap((layer) => layer.file ?? []).filter(({ match }) => match.includes(file));
  return [...layers, ...own].flatMap((layer) => layer[key] ?? []);
}

const entry = (file, lines = '') => `# Begin Source File\nSOURCE=${file}\n${lines}\n# End Source File\n`;

/** The release settings are on line 5, the debug ones on line 7, and the first SOURCE on line 13. */
const dsp = ({ type = '0x0103', release = '', debug = '', files = entry('.\\a.f90') } = {}) =>
  `# Microsoft Developer Studio Project File - Name="p" - Package Owner=<4>
# TARGTYPE "Win32 (x86) Something" ${type}
CFG=p - Win32 Debug
!IF  "$(CFG)" == "p - Win32 Release"
${release}
!ELSEIF  "$(CFG)" == "p - Win32 Debug"
${debug}
!ENDIF
# Begin Target
# Name "p - Win32 Release"
# Name "p - Win32 Debug"
${files}# End Target
# End Project
`;
const dspWith = (line) => dsp({ release: line });

const compiler = (attributes) => `<Tool Name="VFFortranCompilerTool" ${attributes}/>`;
const configuration = (name, tools = '') => `<Configuration Name="${name}">${tools}</Configuration>`;

/** The configurations start on line 3. */
const vfproj = (configurations, { files = '<File RelativePath="a.f90"/>', type } = {}) => `<?xml version="1.0"?>
<VisualStudioProject${type ? ` ProjectType="${type}"` : ''}><Configurations>
${configurations}
</Configurations><Files><Filter Name="All">${files}</Filter></Files></VisualStudioProject>
`;
const released = (tools, options) => vfproj(configuration('Release|x64', tools), options);

const member = (file, needs, name = path.win32.parse(file).name) => `Project("{T}") = "${name}", "${file}", "{${name}}"
	ProjectSection(ProjectDependencies) = postProject
${needs.map((id) => `		{${id}} = {${id}}`).join('\n')}
	EndProjectSection
EndProject
`;

const sln = (members, choices = []) => `
Microsoft Visual Studio Solution File, Format Version 12.00
${Object.entries(members)
  .map(([file, needs]) => member(file, needs))
  .join('')}Global
	GlobalSection(ProjectConfigurationPlatforms) = postSolution
${choices.join('\n')}
	EndGlobalSection
EndGlobal
`;

for (const [switches, present, absent] of [
  ['', ['-nocpp', '-fno-automatic', '-ffixed-line-length-72', '-fno-openmp'], []],
  ['/fpp /real_size:64', ['-cpp', '-fdefault-real-8', '-fdefault-double-8'], ['-nocpp']],
  ['/4I8 /integer_size:32', [], ['-fdefault-integer-8']],
  ['/assume:(bscc,minus0)', ['-fbackslash'], ['-fno-sign-zero']],
  ['/fixed /d_lines /extend_source:132', ['-ffixed-form', '-fd-lines-as-code', '-ffixed-line-length-132'], []],
  ['/recursive', ['-frecursive'], ['-fno-automatic']],
  ['/alignment:dcommons /fpe:0', ['-ffpe-trap=invalid,zero,overflow'], ['-fno-align-commons']],
]) {
  test(`the switches "${switches}" become flags`, async (t) => {
    const flags = settingOf(await convert(t, { 'p.dsp': dspWith(`# ADD F90 ${switches}`) }), 'flags');
    for (const flag of present) t.true(flags.includes(flag), flag);
    for (const flag of absent) t.false(flags.includes(flag), flag);
  });
}

test('a file adds to and subtracts from its configuration, and BASE lines do not count', async (t) => {
  const own = '# ADD F90 /define:"OWN=2"\n# SUBTRACT F90 /define:"ALL" /fpp';
  const excluded = '!IF "$(CFG)" == "p - Win32 Debug"\n# PROP Exclude_From_Build 1\n!ENDIF';
  const result = await convert(t, {
    'p.dsp': dsp({
      release: '# ADD BASE F90 /define:"OLD"\n# ADD F90 /fpp /define:"ALL"\n# ADD CPP /D "WIN32" /D "IN_C" /O2',
      files: entry('a.f90', own) + entry('b.f90', excluded) + entry('c.c') + entry('notes.txt'),
    }),
    'b.f90': SOURCE,
    'c.c': '',
  });
  t.deepEqual(result.value.project[0].sources, ['a.f90', 'b.f90', 'c.c']);
  t.deepEqual(settingOf(result, 'defines'), ['OWN=2']);
  t.deepEqual(settingOf(result, 'defines', { file: 'b.f90' }), ['ALL']);
  t.deepEqual(settingOf(result, 'defines', { file: 'c.c' }), ['IN_C']);
  t.false(settingOf(result, 'flags').includes('-cpp'));
  t.deepEqual(settingOf(result, 'exclude'), []);
  t.deepEqual(settingOf(result, 'exclude', { profile: 'debug' }), ['b.f90']);
  t.regex(result.warnings[0].message, /c\.c shares strings/);
});

test('paths may have the wrong case, a code page or a drive', async (t) => {
  const files = ['".\\SRC\\My File.F90"', 'esta\xe7\xe3o.for', '\xec\xe8\xf0.f', 'D:\\old\\Work\\a.f90'];
  const { value } = await convert(t, {
    'p.dsp': Buffer.from(dsp({ files: files.map((file) => entry(file)).join('') }), 'latin1'),
    'src/my file.f90': SOURCE,
    'Estação.for': SOURCE,
    'мир.f': SOURCE,
  });
  t.deepEqual(value.project[0].sources, ['src/my file.f90', 'Estação.for', 'мир.f', 'a.f90']);
});

test('a path that could mean two files is refused', async (t) => {
  const files = { 'p.dsp': dsp({ files: entry('AB.f90') }), 'Ab.f90': '', 'aB.f90': '' };
  await refusal(t, files, /Ab\.f90 or aB\.f90/, { line: 13 });
});

test('missing sources are listed in one error', async (t) => {
  const files = { 'p.dsp': dsp({ files: entry('x.f90') + entry('y.f') }) };
  await refusal(t, files, /^2 sources.*\n {2}x\.f90 .*\n {2}y\.f /, { file: 'p.dsp', line: 13 });
});

test('libraries of Windows are dropped, and cosmetic settings share one note', async (t) => {
  const release = '# ADD F90 /browser /tune:k7\n# ADD LINK32 KERNEL32.lib libz.lib /map /stack:0x80000000';
  const result = await convert(t, { 'p.dsp': dsp({ release }) });
  t.deepEqual(settingOf(result, 'link'), ['z']);
  t.is(result.value['stack-size'], 2 ** 31);
  t.is(result.notes.length, 3);
  t.regex(result.notes.join('\n'), /results: \/map, \/browser and \/tune:k7\.\n.*kernel32\.lib/);
});

test('a problem outside the release configuration leaves only that one out', async (t) => {
  const { value, warnings } = await convert(t, { 'p.dsp': dsp({ debug: '# ADD F90 /vms' }) });
  t.deepEqual(Object.keys(value.project[0].profiles), ['release']);
  t.like(warnings, [{ severity: 'warning', line: 7 }]);
  t.regex(warnings[0].message, /Debug is left out.*\/vms/);
});

test('configurations become profiles, with x64 preferred and the first standing in for Release', async (t) => {
  const text = vfproj(
    configuration('Fast|Win32', compiler('PreprocessorDefinitions="NARROW"')) +
      configuration('Fast|x64', compiler('PreprocessorDefinitions=" WIDE ;;N = $(platformname),M=$(Level)"')) +
      configuration('Check MPI|x64', compiler('Optimization="optimizeDisabled"')) +
      configuration('Dist|x64'),
  );
  const result = await convert(t, { 'p.vfproj': text }, { LEVEL: '3' });
  t.deepEqual(settingOf(result, 'defines'), ['WIDE', 'N=x64', 'M=3']);
  t.deepEqual(settingOf(result, 'defines', { profile: 'check-mpi' }), []);
  t.deepEqual(result.value.profiles, {
    fast: { inherits: 'release' },
    'check-mpi': { inherits: 'debug' },
    'dist-2': { inherits: 'release' },
  });
});

test("a file's attributes replace the project's, and add to its lists", async (t) => {
  const own = compiler('RealKIND="realKIND4" AdditionalIncludeDirectories="two"');
  const result = await convert(t, {
    'p.vfproj': released(compiler('RealKIND="realKIND8" AdditionalIncludeDirectories="$(ProjectDir)ONE;C:\\gone"'), {
      files: `<File RelativePath="a.f90"><FileConfiguration Name="Release|x64">${own}</FileConfiguration></File>
        <File RelativePath="b.f90"/>
        <File RelativePath="gone.f90"><FileConfiguration Name="Release|x64" ExcludedFromBuild="true"/></File>`,
    }),
    'b.f90': SOURCE,
    'one/x.inc': '',
    'two/x.inc': '',
  });
  t.false(settingOf(result, 'flags').includes('-fdefault-real-8'));
  t.true(settingOf(result, 'flags', { file: 'b.f90' }).includes('-fdefault-real-8'));
  t.deepEqual(settingOf(result, 'include'), ['two', 'one']);
  t.regex(result.notes[0], /C:\\gone/);
});

test('dependencies come from the solution, the link line and the include path', async (t) => {
  const library = released('', { type: 'typeStaticLibrary', files: '<File RelativePath="..\\a.f90"/>' });
  const { value, notes } = await convert(t, {
    'all.sln': sln({
      'app.vfproj': ['one'],
      'one\\one.vfproj': [],
      'two\\two.vfproj': [],
      'three\\three.vfproj': [],
      'gui.csproj': [],
    }),
    'app.vfproj': released(
      compiler('AdditionalIncludeDirectories="$(SolutionDir)Three\\$(IntDir)"') +
        '<Tool Name="VFLinkerTool" AdditionalDependencies="..\\lib\\TWO.lib"/>',
    ),
    'one/one.vfproj': library,
    'two/two.vfproj': library,
    'three/three.vfproj': library,
  });
  t.like(value.project[0], { name: 'app', kind: 'program', depends: ['one', 'two', 'three'] });
  t.like(value.project[1], { kind: 'static', folder: 'one', sources: ['a.f90'] });
  t.deepEqual(notes, ['Left out projects that are not Fortran, or that the solution does not build: gui.']);
});

test("a solution chooses each project's configuration, and which are built", async (t) => {
  const keys = ['{p}.Release|x86.ActiveCfg', '{p}.Release|x86.Build.0', '{idle}.Release|x86.ActiveCfg'];
  const result = await convert(t, {
    'all.sln': sln(
      { 'p.vfproj': [], 'idle.vfproj': [] },
      keys.map((key) => `${key} = Tuned|Win32`),
    ),
    'p.vfproj': vfproj(
      configuration('Release|x64') + configuration('Tuned|Win32', compiler('PreprocessorDefinitions="TUNED"')),
    ),
  });
  t.is(result.value.project.length, 1);
  t.deepEqual(settingOf(result, 'defines'), ['TUNED']);
});

test('record lengths count words unless the project says bytes, and configurations must agree', async (t) => {
  const bytes = '# ADD F90 /assume:byterecl';
  const read = (release, debug) => convert(t, { 'p.dsp': dsp({ release, debug }), 'a.f90': 'open(1, recl=4)\nend\n' });
  t.like((await read('', '')).value, { dialect: 'cvf', 'byte-records': undefined });
  t.true((await read(bytes, bytes)).value['byte-records']);
  await t.throwsAsync(read(bytes, ''), { message: /Set it alike/ });
});

test('a post-build command gives a note', async (t) => {
  const { notes } = await convert(t, {
    'p.vfproj': released('<Tool Name="VFPostBuildEventTool" CommandLine="copy a b"/>'),
  });
  t.regex(notes[0], /not run: p\.vfproj:3/);
});

for (const [name, text] of [
  ['p.dsp', dspWith('# ADD F90 /fpp')],
  ['p.vfproj', released(compiler('Preprocess="preprocessYes"'))],
]) {
  test(`${name} reads the same with a BOM, CRLF or UTF-16`, async (t) => {
    const { value } = await convert(t, { [name]: text });
    const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    for (const encoding of ['utf8', 'utf16le'])
      t.deepEqual((await convert(t, { [name]: Buffer.from(windows, encoding) })).value, value);
  });
}

const ENTITY = '<!DOCTYPE x [<!ENTITY e SYSTEM "a.f90">]>\n<VisualStudioProject>\n&e;</VisualStudioProject>';
const CUSTOM_STEP = entry('a.y', '# Begin Custom Build\n\tyacc a.y\n# End Custom Build');
const PRE_BUILD = '<Tool Name="VFPreBuildEventTool" CommandLine="gen.bat"/>';
const CONVERTING = released(compiler('AdditionalOptions="/convert:big_endian"'), { type: 'typeDynamicLibrary' });
const vfprojWith = (attributes) => released(compiler(attributes));

for (const [title, file, text, pattern, line] of [
  ['an unsupported switch', 'p.dsp', dspWith('# ADD F90 /fpscomp:ioformat'), /ioformat is not supported/, 5],
  ['an unknown keyword', 'p.dsp', dspWith('# ADD F90 /assume:bscc,novel'), /not supported/, 5],
  ['an open quote', 'p.dsp', dspWith('# ADD F90 /include:"x'), /quote/, 5],
  ['a damaged line', 'p.dsp', dspWith('# AD F90 /real_size:64'), /not part of/, 5],
  ['an object file', 'p.dsp', dspWith('# ADD LINK32 old.obj'), /old\.obj cannot be linked/, 5],
  ['a makefile project', 'p.dsp', dsp({ type: '0x0106' }), /fortran-build init/, 2],
  ['a missing !ENDIF', 'p.dsp', dsp().replace('!ENDIF', ''), /no !ENDIF/, 6],
  ['a cut file', 'p.dsp', dsp().split('# End Source')[0], /cut short/, 13],
  ['a custom step', 'p.dsp', dsp({ files: CUSTOM_STEP }), /\[\[step]]/, 14],
  ['an empty file', 'p.dsp', '', /header/, 1],
  ['an unsupported attribute', 'p.vfproj', vfprojWith('\nExtendSinglePrecisionConstants="true"'), /ExtendSingle/, 4],
  ['an unsupported value', 'p.vfproj', vfprojWith('IntegerKIND="integerKIND2"'), /integerKIND2/, 3],
  ['an unknown macro', 'p.vfproj', vfprojWith('PreprocessorDefinitions="A=$(Nope)"'), /\(Nope\) has no value/, 3],
  ['a pre-build event', 'p.vfproj', released(PRE_BUILD), /"pre-build"/, 3],
  ['conversion in a library alone', 'p.vfproj', CONVERTING, /CONVERT=/, 4],
  ['malformed XML', 'p.vfproj', released('<Tool>'), /malformed/, 3],
  ['an outside entity', 'p.vfproj', ENTITY, /entity isn't defined/, 3],
  ['a missing project', 'all.sln', sln({ 'gone.vfproj': [] }), /gone\.vfproj is missing/, 3],
  ['a dependency on C++', 'all.sln', sln({ 'p.vfproj': ['c'], 'c.vcxproj': [] }), /not a Fortran project/, 5],
  ['a PGI project in a solution', 'all.sln', sln({ 'p.pvfproj': [] }), /No sample.*fortran-build init/, 3],
  ['a PGI project', 'p.pvfproj', '<x/>', /No sample.*fortran-build init/, undefined],
  ['a malformed workspace', 'all.dsw', 'Microsoft Developer Studio Workspace File\n\nProject: p\n', /Expected/, 3],
]) {
  test(`${title} is refused with its place`, (t) => refusal(t, { [file]: text }, pattern, { file, line }));
}
