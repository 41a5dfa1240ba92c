// The files that are written from the declarations of the settings, by path.
import prettier from 'prettier';
import { SETTING_LIST } from '../src/pipeline/settings.ts';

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
    'Each setting is a flag (`--tp`) and a top-level key of `fortran-build.toml` (`tp`). The flag wins.\n',
    ...section('build', 'Building', 'every command that builds'),
    ...section('test', 'Testing', '`test` and `ci`'),
  ].join('\n');
}

export async function generatedFiles() {
  const files = Object.entries({ 'docs/settings.md': settingsPage() });
  const format = async (filepath, text) =>
    prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath });
  return Promise.all(files.map(async ([file, text]) => [file, await format(file, text)]));
}
