import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of src/ may import only from the folders after it.
const FRONT_ENDS = ['cli', 'action', 'driver', 'report'];
const STAGES = [
  'pipeline',
  'own-build',
  'stand-in',
  'packaging',
  'testing',
  'analysis',
  'plan',
  'project',
  'compile',
  'engine',
];
const FOUNDATIONS = ['unified', 'toolchain', 'fortran', 'options', 'support'];
const LAYERS = [...FRONT_ENDS, ...STAGES, ...FOUNDATIONS];

const layerRules = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/`,
            message: 'Imports point down the list in docs/architecture.md.',
          },
        ],
      },
    ],
  },
}));

// A back end is one object, and only these files may tell one from another by its name.
const MAY_NAME_BACK_ENDS = ['src/toolchain/back-ends/**', 'src/toolchain/compiler.ts'];
const BACK_END_NAME =
  ':matches(Literal[value=/^(flang|gfortran)$/], TemplateLiteral[quasis.length=1][quasis.0.value.raw=/^(flang|gfortran)$/])';
const NAME_COMPARISONS = [
  `BinaryExpression[operator=/^[!=]==?$/] > ${BACK_END_NAME}`,
  `SwitchCase > ${BACK_END_NAME}`,
  `MemberExpression[property.name=/^(includes|indexOf)$/] > ArrayExpression > ${BACK_END_NAME}`,
].map((selector) => ({
  selector,
  message: 'Ask backEndOf(compiler) for what differs, and not for its name. See src/toolchain/back-ends/back-end.ts.',
}));

// `build` repeats its last answer if no file that it looked at has changed, so it must look through a `Files`, which records.
const WATCHED_CODE = [
  ...['pipeline', 'analysis', 'plan', 'project', 'engine', ...FOUNDATIONS].map((layer) => `src/${layer}/**`),
  'src/own-build/detect.ts',
  'src/stand-in/file-names.ts',
];
/** No build that is repeated runs these, and watched code may take only types from them. */
const UNWATCHED_CODE = [
  'pipeline/own/',
  'pipeline/test/',
  'pipeline/package/',
  'pipeline/world.ts',
  'pipeline/build/earlier-paths.ts',
  'pipeline/build/left-out-programs.ts',
  'pipeline/build/training.ts',
  'pipeline/prepare/check-tools.ts',
  'plan/job-outputs.ts',
];
const MAY_READ_DIRECTLY = [
  // These make the record, and check it.
  'src/support/{files,disk,recording-files}.ts',
  'src/pipeline/repeat/observations.ts',
  // The cores only decide how many jobs run. A build for this machine's own CPU asks the compiler, and that is repeated.
  'src/support/cores.ts',
  'src/toolchain/host.ts',
];
const READS_NO_FILES = [
  'node:(buffer|crypto|events|net|os|path|querystring|timers.promises|util|zlib)',
  ...['@rgrove.parse-xml', 'fastest-levenshtein', 'ignore', 'picomatch', 'smol-toml', 'undici'],
];

/**
 * `direct` matches the modules that go straight to the disk, as this code would name them. A rule's later options replace
 * its earlier ones, so `otherSyntax` repeats what is restricted everywhere.
 */
function watchedCodeRules(allowed, { direct = 'support.(disk|files)[.]ts$', otherSyntax = NAME_COMPARISONS } = {}) {
  const message = 'A watched build would not record what this reads. Use the Files of the Context.';
  const otherModule = `^(?![.]|(${allowed.join('|')})$)`;
  const unwatched = UNWATCHED_CODE.map((file) => file.split('/').filter(Boolean).at(-1));
  const patterns = [
    { regex: otherModule },
    { regex: direct, allowImportNames: ['isInside', 'stampOf'] },
    { regex: '/(own-build/(?!detect\\.ts)|stand-in/(?!file-names\\.ts)|packaging/|testing/)' },
    { regex: `/(${unwatched.join('|')})(/|$)` },
  ];
  const loads = [
    `ImportExpression[source.value=/${otherModule}|${direct}/]`,
    'ImportExpression[source.type!="Literal"]',
    `CallExpression[callee.property.name="getBuiltinModule"]:not([arguments.0.value=/^(${allowed.join('|')})$/])`,
  ];
  return {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: patterns.map((pattern) => ({ ...pattern, message, allowTypeImports: true })) },
    ],
    'no-restricted-syntax': ['error', ...loads.map((selector) => ({ selector, message })), ...otherSyntax],
  };
}

export default defineConfig(
  { ignores: ['dist', '.build', '**/fortran-out'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'no-restricted-syntax': ['error', ...NAME_COMPARISONS],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layerRules,
  {
    files: WATCHED_CODE,
    ignores: [...UNWATCHED_CODE.map((file) => `src/${file.replace(/\/$/, '/**')}`), ...MAY_READ_DIRECTLY],
    rules: watchedCodeRules(READS_NO_FILES),
  },
  {
    files: ['src/support/**'],
    ignores: MAY_READ_DIRECTLY,
    rules: watchedCodeRules(READS_NO_FILES, { direct: '^..(disk|files)[.]ts$' }),
  },
  { files: MAY_NAME_BACK_ENDS, rules: watchedCodeRules(READS_NO_FILES, { otherSyntax: [] }) },
  // These tell the observer of the tools that they start, or start only steps of the engine.
  {
    files: ['src/toolchain/{process,launchers}.ts'],
    rules: watchedCodeRules([...READS_NO_FILES, 'node:child_process']),
  },
  {
    files: [...STAGES, ...FOUNDATIONS].map((layer) => `src/${layer}/**`),
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['env', 'exit', 'stdout', 'stderr', 'cwd'].map((property) => ({
          object: 'process',
          property,
          message: 'Only front ends touch the process: use the Context.',
        })),
      ],
    },
  },
);
