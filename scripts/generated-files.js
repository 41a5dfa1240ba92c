// The files that are written from the declarations of the settings, by path.
import prettier from 'prettier';
import { stringify } from 'yaml';
import { ACTION_INPUTS, ACTION_OUTPUTS } from '../src/action/declarations.ts';
import { OPTION_GROUPS } from '../src/options/pgi/table.ts';
import { SETTING_LIST } from '../src/pipeline/settings.ts';
import { logicalsModule } from './logicals-module.js';

function settingsPage() {
  const section = (stage, title, commands) => [
    `## ${title}\n\nFor ${commands}.\n`,
    '| Setting | Meaning | Default |\n| --- | --- | --- |',
    ...SETTING_LIST.filter(([, setting]) => setting.stage === stage).map(
      ([name, { help, defaultText, alias }]) =>
        `| \`${name}\`${alias ? `, \`-${alias}\`` : ''} | ${help} | ${defaultText} |`,
    ),
    '',
  ];
  return [
    '<!-- Written by "npm run reference" from src/pipeline/settings.ts. -->\n\n# Settings\n',
    'Each setting is a flag (`--tp`), an input of the Action (`tp`) and a top-level key of `fortran-build.toml` (`tp`).\nA flag or an input wins over the file.\n',
    ...section('build', 'Building', 'every command that builds'),
    ...section('test', 'Testing', '`test` and `ci`'),
    ...section('package', 'Packaging', '`package`, `install` and `ci`'),
    '## Inputs of the Action alone\n\n| Input | Meaning | Default |\n| --- | --- | --- |',
    ...inputRows(),
    '\n## Outputs of the Action\n\n| Output | Meaning |\n| --- | --- |',
    ...Object.entries(ACTION_OUTPUTS).map(([name, help]) => `| \`${name}\` | ${help} |`),
  ].join('\n');
}

const inputRows = () =>
  Object.entries(ACTION_INPUTS).map(
    ([name, input]) => `| \`${name}\` | ${input.help} | ${input.default ? `\`${input.default}\`` : ''} |`,
  );

function actionFile() {
  const settings = SETTING_LIST.map(([name, { help, defaultText }]) => [
    name,
    { description: defaultText ? `${help}. Default: ${defaultText}` : help },
  ]);
  const own = Object.entries(ACTION_INPUTS).map(([name, input]) => [
    name,
    { description: input.help, default: input.default },
  ]);
  const action = {
    name: 'fortran-build',
    description: 'Builds, tests and packages a Fortran project as one portable binary',
    branding: { icon: 'cpu', color: 'purple' },
    // Settings have no default here, so that those in fortran-build.toml hold.
    inputs: Object.fromEntries([...own, ...settings]),
    outputs: Object.fromEntries(Object.entries(ACTION_OUTPUTS).map(([name, description]) => [name, { description }])),
    runs: { using: 'node24', main: 'dist/action.js', post: 'dist/action-post.js', 'post-if': '!cancelled()' },
  };
  return `# Written by "npm run reference" from src/action/declarations.ts and src/pipeline/settings.ts.\n${stringify(action, { lineWidth: 120 })}`;
}

function optionsPage() {
  const cell = (text) => text.replace(/[*_$]/g, '\\$&');
  const rows = (options, parent = '') =>
    options.flatMap(({ spellings, status, text, subOptions = [] }) => [
      `| ${spellings.map((spelling) => `\`${parent}${spelling}\``).join(', ')} | ${status} | ${cell(text)} |`,
      ...rows(subOptions, `${spellings[0].replace(/[ =]<.*/, '')}=`),
    ]);
  // Aligning columns as wide as these would triple the page.
  const tables = Object.values(OPTION_GROUPS).map(
    ({ title, options }) =>
      `## ${title}\n\n<!-- prettier-ignore -->\n| Option | Status | Meaning or reason |\n| --- | --- | --- |\n${rows(options).join('\n')}\n`,
  );
  return [
    '<!-- Written by "npm run reference" from src/options/pgi/. -->\n\n# PGI options\n',
    'An option is accepted with no effect only where that cannot change a result. Any that is not here is an error.\n[The PGI drivers](pgi-drivers.md) says how they work.\n',
    ...tables,
  ].join('\n');
}

export async function generatedFiles() {
  const files = Object.entries({
    'docs/settings.md': settingsPage(),
    'docs/pgi-options.md': optionsPage(),
    'action.yml': actionFile(),
  });
  const format = async (filepath, text) =>
    prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath });
  const formatted = await Promise.all(files.map(async ([file, text]) => [file, await format(file, text)]));
  return [...formatted, ['runtime/legacy/dialect_logicals.f90', logicalsModule()]];
}
