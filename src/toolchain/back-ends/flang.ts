import { ABILITIES } from '../../fortran/back-ends.ts';
import { levelOf, NATIVE } from '../../options/targets.ts';
import type { BackEnd, FortranFlags, ModuleFormat, Preprocessor } from './back-end.ts';
import { fixedFormFlags } from './fixed-form.ts';

const flags: FortranFlags = {
  target(target) {
    if (target.architecture !== 'x86_64') return target.flags;
    if (target.name === NATIVE) return [`-march=x86-64${['', '', '-v2', '-v3', '-v4'][levelOf(target)]}`];
    const cpu =
      { 'penryn-64': 'penryn', icelake: 'icelake-server' }[target.name] ??
      (target.name.startsWith('zen') ? `znver${target.name.slice(3) || 1}` : undefined);
    return [cpu ? `-march=${cpu}` : target.flags.length > 2 ? `-march=${target.name}` : target.flags[0]!];
  },
  form: (form, width) => (form === 'free' ? ['-ffree-form'] : fixedFormFlags(width)),
  preprocessed: [],
  withoutVectorMaths: () => [],
  looseCalls: [],
  looseBoz: [],
  // Later versions have assumed-rank arguments without being asked.
  runtime: ({ version }) => (version.startsWith('19.') ? ['-mmlir', '-allow-assumed-rank'] : []),
  singleImage: [],
  manyImages: [],
  explicitInterfaces: [],
};

/** flang's own -E rewrites the layout and follows INCLUDE lines, so it gets GCC's preprocessor, which gfortran has too. */
const preprocessor: Preprocessor = {
  command(_form, openmp, { version, architecture, gcc }) {
    const [major, minor, patch] = version.split('.');
    const macros = [
      '__flang__=1',
      `__flang_major__=${major}`,
      `__flang_minor__=${minor}`,
      `__flang_patchlevel__=${patch}`,
      '__linux__=1',
      `__${architecture}__=1`,
    ];
    const defines = [...macros, ...(openmp ? ['_OPENMP=199911'] : [])].map((macro) => `-D${macro}`);
    return {
      start: [gcc.path, '-E', '-traditional-cpp', '-undef', '-ffreestanding', '-w', ...defines],
      language: ['-x', 'c'],
    };
  },
  takes: (flag) => /^-[DU]/.test(flag),
};

const modules: ModuleFormat = {
  filesOf: (unit) => [{ name: modules.parentFileOf(unit) }],
  parentFileOf: (unit) => `${unit.replace('@', '-')}.mod`,
  ancestorFilesOf: (unit) => [`${unit.split('@')[0]}.mod`],
  isSelfContained: false,
  modulesNeededBy: (bytes) => [...bytes.toString('latin1').matchAll(/^!need\$ \w+ n (\S+)/gm)].map(([, name]) => name!),
  filesNeededBy(bytes) {
    const [, ancestor, parent] = /^submodule\((\w+):(\w+)\)/m.exec(bytes.toString('latin1')) ?? [];
    const names = [...modules.modulesNeededBy(bytes), ...(parent ? [`${ancestor}-${parent}`] : [])];
    return names.map((name) => `${name}.mod`);
  },
  // The text follows a byte-order mark.
  fortranIn: (bytes) => bytes.toString('latin1', 3),
  systemFolders: () => [],
  symbol: /^_QM([a-z\d_$]+)(?:S[a-z\d_$]+)*[A-Z]+(.+)$/,
};

/** flang has no -Xlinker. -Wl would split a folder's name at its commas, so a run path goes by flang's own -rpath. */
function linkCommand(words: string[]): string[] {
  return words.flatMap((word, index) => {
    if (words[index - 1] !== '-Xlinker') return word === '-Xlinker' ? [] : [word];
    return word.startsWith('-rpath=') ? ['-rpath', word.slice('-rpath='.length)] : [`-Wl,${word}`];
  });
}

export const FLANG: BackEnd = {
  profiles: { release: ['-O3', '-gline-tables-only'], debug: ['-O0', '-g'] },
  sectionFlags: () => [],
  libraryCodeFlags: ['-fPIC'],
  pipeFlags: [],
  debugFolderFlags: () => [],
  countsRuns: false,
  parallelizesLoops: false,
  openmpLibrary: 'omp',
  linkCommand,
  staticRuntimeFlags: () => undefined,

  title: 'LLVM Flang',
  abilities: ABILITIES.flang,
  flags,
  preprocessor,
  modules,
  checks: {},
  fpmNames: ['flang', 'flang-new'],
  runtimeLibraries: ['FortranRuntime', 'FortranDecimal'],
  hasStandIns: false,
  takesIntelDefaults: false,
  takesGccDirectives: false,
  hasOpenacc: false,
  writesDumps: false,
  setsTraps: false,
  fusesUnasked: false,
  simdRevealsOpenmpLines: false,
};
