// A file that a build looks at without recording it would let a stale build pass for current.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { ESLint } from 'eslint';
import { execa } from 'execa';
import typescript from 'typescript-eslint';
import { CLI, mainUsing, moduleWith, project, ROOT, THREE } from '../helpers.js';

const PROJECTS = {
  'a plain tree': {
    args: ['--tp', THREE, '--flags=-Msummary'],
    files: {
      '.gitignore': 'scratch/\n',
      'scratch/broken.f90': 'not Fortran\n',
      'notes/other.mk': 'all:\n',
      'fortran-build.toml': `format = 1\nlink = ["m"]\ndialect = "cvf"
[[step]]\nrun = ["cp", "made.in", "made.f90"]\ninputs = ["made.in"]\noutputs = ["made.f90"]\n`,
      'made.in': moduleWith('made', 1),
      'include/Size.inc': 'integer, parameter :: n = 2\n',
      'src/limit.h': '#define LIMIT 3\n',
      'src/limit.c': '#include <stdlib.h>\n#include "limit.h"\nint limit_(void) { return abs(LIMIT); }\n',
      'src/main.F90': `#include "limit.h"
use made\nuse dflib\ninclude 'size.inc'\ncall sleepqq(1)\nprint *, made_value(), n, LIMIT, limit(), iargc()\nend\n`,
    },
    prepare: 'git init -q . && mkdir ../shared && echo "subroutine s; end" >../shared/s.f90 && ln -s ../shared linked',
  },
  'an fpm package': {
    files: {
      'fpm.toml': 'name = "demo"\nversion = "VERSION"\n[dependencies]\ninner = { path = "inner" }\nblas = "*"\n',
      VERSION: '1.2.3\n',
      'app/main.f90': mainUsing('inner'),
      'inner/fpm.toml': 'name = "inner"\n',
      'inner/src/inner.f90': moduleWith('inner', 1),
    },
  },
  'a Visual Studio project': {
    files: {
      'demo.vfproj': `<VisualStudioProject ProjectCreator="Intel Fortran"><Configurations><Configuration Name="Release|x64">
<Tool Name="VFFortranCompilerTool" AdditionalIncludeDirectories="HEADERS"/></Configuration></Configurations>
<Files><File RelativePath=".\\SOURCE\\MAIN.f90"/></Files></VisualStudioProject>`,
      'headers/n.inc': 'n = 1\n',
      'source/main.f90': "include 'n.inc'\nprint *, n\nend\n",
    },
  },
  'an MPI program': { files: { 'main.f90': 'use mpi\ncall mpi_init(i)\ncall mpi_finalize(i)\nend\n' } },
};

/** Node then neither looks for the time zone, nor reads files without system calls. */
const TRACEABLE = { TZ: 'UTC', UV_USE_IO_URING: '0' };

/** Every path that the command's own threads gave to the kernel. The tools that it starts are not followed. */
async function traceBuild(demo, args) {
  const log = path.join(demo.base, 'trace');
  const strace = ['-f', '--detach-on=execve', '-qq', '-e', 'trace=%file', '-o', log];
  const env = { ...demo.env, ...TRACEABLE };
  await execa('strace', [...strace, process.execPath, CLI, 'build', ...args], { cwd: demo.root, env });
  const text = fs.readFileSync(log, 'utf8');
  // Until the command's bundle is read, Node starts and the last record is checked.
  const calls = text.slice(text.indexOf('/command.js", O_RDONLY')).matchAll(/^\d+ +(\w+)\([^"\n]*"([^"]+)"(.*)/gm);
  return [...calls]
    .filter(([, call]) => !/^(execve|chdir|getcwd|mkdir(at)?)$/.test(call))
    .map(([, call, file, rest]) => ({
      file: path.resolve(demo.root, file),
      kind: call.startsWith('readlink') ? 'realPaths' : rest.includes('O_DIRECTORY') ? 'listings' : 'stamps',
    }));
}

function recordFile(demo) {
  const state = demo.path('fortran-out/.state');
  return path.join(
    state,
    fs.readdirSync(state).find((name) => name.startsWith('seen-')),
  );
}

function unrecorded(demo, looks) {
  const record = JSON.parse(fs.readFileSync(recordFile(demo), 'utf8'));
  const recorded = (kind) => record[kind].filter((_, at) => at % 2 === 0).map((file) => path.resolve(file));
  const resolved = record.realPaths.filter(Boolean).map((file) => path.resolve(file));
  const isRecorded = ({ file, kind }) =>
    kind === 'realPaths'
      ? // Resolving a path looks at each folder on the way to it.
        resolved.some((each) => `${each}/`.startsWith(`${file}/`))
      : recorded(kind).includes(file);
  const cannotMatter = ({ file }) =>
    [demo.cache, demo.path('fortran-out/.work'), path.dirname(CLI)].some((folder) => file.startsWith(folder)) ||
    /^\/(proc|sys|dev)\/|\/zoneinfo\/|\/\.tmp-[^/]*$|\/(history\.json|unchanged)$/.test(file);
  return [...new Set(looks.filter((look) => !cannotMatter(look) && !isRecorded(look)).map(({ file }) => file))];
}

for (const [name, { files, args = [], prepare = 'true' }] of Object.entries(PROJECTS)) {
  test.serial(`a build of ${name} records every file that the kernel saw it look at`, async (t) => {
    const demo = project(t, files);
    t.is((await demo.sh(prepare)).exitCode, 0);
    // The first build runs every step, and the second finds them in the cache.
    for (const round of ['first', 'second']) {
      if (round === 'second') fs.rmSync(recordFile(demo));
      // A build that sees a file less than a tick old leaves no record.
      await setTimeout(100);
      const looks = await traceBuild(demo, args);
      t.true(looks.some(({ file }) => /main\.f90$/i.test(file)));
      t.deepEqual(unrecorded(demo, looks), [], round);
    }
    await demo.cli(['build', ...args], { env: TRACEABLE });
    t.true(fs.existsSync(demo.path('fortran-out/.state/release/unchanged')));
  });
}

test('the linter refuses each way around the Files of the context', async (t) => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });
  const isRefused = async (code) => {
    const [{ messages }] = await eslint.lintText(code, { filePath: 'src/pipeline/workspace.ts' });
    return messages.some(({ message }) => message.includes('would not record'));
  };
  for (const code of [
    "import fs from 'node:fs';",
    "import { readFile } from 'fs/promises';",
    "export { readFile } from 'node:fs/promises';",
    "await import('node:fs');",
    "process.getBuiltinModule('fs');",
    "import { createRequire } from 'node:module';",
    "import { spawn } from 'node:child_process';",
    "import { extract } from 'tar';",
    "import { isFile } from '../support/files.ts';",
    "await import('../support/files.ts');",
    "import { disk } from '../support/disk.ts';",
    "import { findLauncher } from '../testing/launcher.ts';",
    "import { openWorld } from './world.ts';",
  ])
    t.true(await isRefused(code), code);
  t.false(await isRefused("import type { Stats } from 'node:fs';\nimport { isInside } from '../support/files.ts';"));
});
