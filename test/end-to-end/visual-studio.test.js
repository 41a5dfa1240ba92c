import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { assertRefused, mainUsing, moduleWith, project, tidy } from '../helpers.js';

const dsp = (name, type, settings, files) =>
  [
    `# Microsoft Developer Studio Project File - Name="${name}" - Package Owner=<4>`,
    `# TARGTYPE "Win32 (x86) Something" ${type}`,
    ...Object.entries(settings).flatMap(([configuration, switches]) => [
      `!IF "$(CFG)" == "${name} - Win32 ${configuration}"`,
      `# ADD F90 /nologo ${switches}`,
      '# ADD LINK32 kernel32.lib /nologo',
      '!ENDIF',
      `# Name "${name} - Win32 ${configuration}"`,
    ]),
    ...files.flatMap((file) => ['# Begin Source File', `SOURCE=${file}`, '# End Source File']),
    '# End Project',
  ].join('\r\n');

const vfproj = (configurations, files, type = 'typeApplication') => `<VisualStudioProject ProjectType="${type}">
<Configurations>${Object.entries(configurations)
  .map(([name, set]) => `<Configuration Name="${name}|x64"><Tool Name="VFFortranCompilerTool" ${set}/></Configuration>`)
  .join('\n')}</Configurations>
<Files>${files}</Files></VisualStudioProject>`;

const file = (path, excludedFrom) =>
  `<File RelativePath="${path}">${excludedFrom ? `<FileConfiguration Name="${excludedFrom}|x64" ExcludedFromBuild="true"/>` : ''}</File>`;

test("a Compaq workspace builds with its switches and its vendor's defaults", async (t) => {
  const demo = project(t, {
    'all.dsw': `Microsoft Developer Studio Workspace File, Format Version 6.00
Project: "main"=.\\MAIN.dsp - Package Owner=<4>
    Project_Dep_Name Core
Project: "Core"=".\\core\\core.dsp" - Package Owner=<4>
Global:
`,
    'main.dsp': dsp('main', '0x0103', { Release: '/real_size:64 /d_lines' }, ['.\\main.for']),
    'core/core.dsp': dsp('Core', '0x0104', { Release: '' }, ['COUNT.f90', 'pure.f90']),
    'Main.FOR': `${'      program main'.padEnd(72)}MAIN0010
      integer calls, twice
      k = calls()
      k = calls()
D     k = twice(k)
      print *, k, kind(1.0), kind(1d0), len("a\\n")
      end
`,
    // Preprocessing would take the middle of this file for a C comment.
    'core/Count.F90': 'integer function calls() ! /*\n  integer n$\n  n$ = n$ + 1\n  calls = n$\nend ! */\n',
    'core/pure.f90': 'pure integer function twice(n)\n  intent(in) n\n  integer m\n  m = 2 * n\n  twice = m\nend\n',
  });
  await demo.build();
  t.is(await demo.output(), '4 8 8 3');
});

test('an Intel project honours kinds, byte order, OpenMP and static arrays', async (t) => {
  const files = file('main.f90');
  const common = 'IntegerKIND="integerKIND8" UnformattedFileConversion="fileConversionBigEndian"';
  const demo = project(t, {
    'main.vfproj': vfproj({ Release: common, Parallel: 'OpenMP="OpenMPParallelCode"' }, files),
    'main.f90': `program main
  !$ use omp_lib
  !$ print *, omp_get_max_threads()
  !$ stop
  open (1, file='out.bin', access='stream')
  write (1) 258
  call tally
  call tally
end
subroutine tally
  integer seen(10)
  seen(3) = seen(3) + 1
  print *, seen(3)
end
`,
  });
  await demo.build();
  t.is(await demo.output('main', { cwd: demo.root }), '1 2');
  t.is(fs.readFileSync(demo.path('out.bin'), 'hex'), '0000000000000102');

  await demo.build('--profile', 'parallel');
  const { stdout } = await execa(demo.path('fortran-out/parallel/bin/main'), { env: { OMP_NUM_THREADS: '3' } });
  t.is(tidy(stdout), '3');
});

test('a solution builds each configuration from its own files, before and after init', async (t) => {
  const preprocess = (value) => `Preprocess="preprocessYes" PreprocessorDefinitions="VALUE=${value}"`;
  const demo = project(t, {
    'all.sln': `Microsoft Visual Studio Solution File, Format Version 12.00
Project("{T}") = "main", "app\\main.vfproj", "{A}"
	ProjectSection(ProjectDependencies) = postProject
		{B} = {B}
	EndProjectSection
EndProject
Project("{T}") = "core", "core\\core.vfproj", "{B}"
EndProject
Global
EndGlobal
`,
    'app/main.vfproj': vfproj({ Debug: '', Release: '' }, file('main.f90')),
    'app/main.f90': mainUsing('core'),
    'core/core.vfproj': vfproj(
      { Debug: preprocess(1), Release: preprocess(2) },
      file('fast (new) [1].f90', 'Debug') + file('slow.f90', 'Release'),
      'typeDynamicLibrary',
    ),
    'core/fast (new) [1].f90': moduleWith('core', '10 * VALUE'),
    'core/slow.f90': moduleWith('core', '100 * VALUE'),
  });
  const check = async () => {
    await demo.build();
    t.is(await demo.output(), '20');
    await demo.build('--profile', 'debug');
    t.is(await demo.output('../../debug/bin/main'), '100');
  };
  await check();
  t.is((await demo.cli(['init'])).exitCode, 0);
  demo.write({ 'all.sln': null });
  await check();
});

test('a Debug configuration that is left out cannot be built', async (t) => {
  const demo = project(t, {
    'main.dsp': dsp('main', '0x0107', { Release: '', Debug: '/vms' }, ['main.f90']),
    'main.f90': 'print *, 1\nend\n',
  });
  await demo.build();
  const { exitCode, all } = await demo.cli(['build', '--profile', 'debug']);
  t.is(exitCode, 2);
  t.regex(all, /error: The setting \/vms is not supported/);
  t.notRegex(all, /left-out/);
});

test("harmless settings, and ifx's spellings, do not cost a configuration", async (t) => {
  const settings =
    'Interfaces="true" EnableOpenMPSupport="OpenMPParallelCodeIFX" AdditionalOptions="/Qnextgen /fsanitize:address /Zi /FS"';
  const demo = project(t, {
    'main.vfproj': vfproj({ Release: '', Debug: settings }, file('main.f90')),
    'main.f90': '!$ print *, 1\nend\n',
  });
  t.deepEqual((await demo.build('--profile', 'debug')).diagnostics, []);
  t.is((await demo.sh('fortran-out/debug/bin/main')).stdout.trim(), '1');
});

test('init keeps Windows commands and missing sources, and the build waits until they are mended', async (t) => {
  const event = '<Tool Name="VFPreBuildEventTool" CommandLine="copy in\\made.txt $(ProjectDir)made.f90"/>';
  const demo = project(t, {
    'main.vfproj': vfproj({ Release: '' }, file('main.f90') + file('made.f90')).replace('<Tool', () => `${event}<Tool`),
    'main.f90': mainUsing('made'),
    'in/made.txt': moduleWith('made', 6),
  });
  const { stderr } = await demo.succeed(['init']);
  t.regex(stderr, /main\.vfproj:2.*warning: This pre-build command/);
  t.regex(stderr, /warning: made\.f90 is missing/);
  assertRefused(t, await demo.json(['build']), 2, /Windows shell: copy in\\made\.txt \$\(ProjectDir\)made\.f90/);
  const mended = demo.read('fortran-build.toml').replace(/^pre-build.*/m, 'pre-build = "cp in/made.txt made.f90"');
  demo.write({ 'fortran-build.toml': mended });
  await demo.build();
  t.is(await demo.output(), '6');
});
