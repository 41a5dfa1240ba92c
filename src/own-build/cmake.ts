import fs from 'node:fs';
import path from 'node:path';
import { compilerVariables } from '../stand-in/stand-ins.ts';
import { disk } from '../support/disk.ts';
import { isFile, writeWithFolders } from '../support/files.ts';
import { commandTests } from './command-tests.ts';
import { findCtests, testFilesIn } from './ctest.ts';
import { readText } from './detect.ts';
import { type BuildSystem, type DeclaredTests, PREFIX, type Site, type ToolRun } from './model.ts';
import { requireSuccess, runBuildTool } from './tools.ts';

/** What CMake's file API says of a target. */
interface Target {
  name: string;
  type: string;
  artifacts?: { path: string }[];
}

const API = '.cmake/api/v1';
const BUILD_TYPES = { release: ['-DCMAKE_BUILD_TYPE=Release'], debug: ['-DCMAKE_BUILD_TYPE=Debug'], plain: [] };

export function cmakeBuild(site: Site): BuildSystem {
  const env = compilerVariables(site.env);
  const configuration = ['--config', site.profile === 'debug' ? 'Debug' : 'Release'];
  const buildCommand = (targets: string[]): string[] => [
    ...['cmake', '--build', site.build, ...configuration, `--parallel=${site.jobs}`],
    ...(targets.length > 0 ? ['--target', ...targets] : []),
  ];
  const build = (targets: string[]): Promise<ToolRun> => runBuildTool(buildCommand(targets), site, { env });

  const configure = async (): Promise<void> => {
    writeWithFolders(path.join(site.build, API, 'query/codemodel-v2'), '');
    const argv = [
      ...['cmake', '-S', site.home, '-B', site.build, '--no-warn-unused-cli', '-Wno-dev'],
      ...BUILD_TYPES[site.profile],
      `-DCMAKE_INSTALL_PREFIX=${PREFIX}`,
      '-DCMAKE_INSTALL_LIBDIR:PATH=lib',
      // Packaging finds other people's libraries by these paths, and then replaces them.
      '-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON',
      // Each message costs a start of cmake.
      '-DCMAKE_RULE_MESSAGES=OFF',
      '-DCMAKE_TARGET_MESSAGES=OFF',
      '-DCMAKE_EXPORT_NO_PACKAGE_REGISTRY=ON',
      ...site.configureArgs,
    ];
    // CMake 4 refuses a project that asks for a version before 3.5.
    const policy = { CMAKE_POLICY_VERSION_MINIMUM: site.env.CMAKE_POLICY_VERSION_MINIMUM ?? '3.5' };
    requireSuccess(await runBuildTool(argv, site, { env: { ...env, ...policy }, label: 'configure with CMake' }), site);
  };

  const findTests = async (prepares: boolean): Promise<DeclaredTests | undefined> => {
    const targets = readTargets(site.build);
    const listed = testFilesIn(site.build)
      .map((file) => fs.readFileSync(file, 'utf8'))
      .join('\n');
    const unbuilt = targets.filter(({ type, artifacts: [artifact] = [] }) => {
      const file = artifact && path.resolve(site.build, artifact.path);
      return (
        type === 'EXECUTABLE' &&
        file &&
        !isFile(file) &&
        [`${file}"`, `"${path.basename(file)}"`].some((text) => listed.includes(text))
      );
    });
    // One that does not build shows in its test, which may expect just that.
    if (prepares) for (const { name } of unbuilt) await build([name]);
    const own = targets.find(({ name, type }) => type === 'UTILITY' && /^(check|tests?)$/.test(name));
    return (
      (await findCtests(site, configuration[1]!)) ??
      (own && commandTests([{ name: own.name, argv: buildCommand([own.name]), cwd: site.build, file: site.file, env }]))
    );
  };

  return {
    configure,
    build: () => build(site.makeTargets),
    install: () =>
      runBuildTool(['cmake', '--install', site.build, ...configuration], site, { env: { DESTDIR: site.stage } }),
    findTests,
    testSwitches: () =>
      [...readText(site.build, 'CMakeCache.txt', disk).matchAll(/^(\w*TEST\w*):BOOL=(?:OFF|FALSE|NO|0)$/gim)]
        .filter(([, name]) => !/^(CMAKE|CTEST)_|DISABLE|SKIP|NO_/i.test(name!))
        .map(([, name]) => `-D${name}=ON`),
  };
}

function readTargets(build: string): Target[] {
  const folder = path.join(build, API, 'reply');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names
    .filter((name) => name.startsWith('target-'))
    .map((name) => JSON.parse(readText(folder, name, disk)) as Target);
}
