import path from 'node:path';
import { languageOf } from '../fortran/languages.ts';

const TEST_FOLDER =
  /(^|\/)(testing|test[-_ ]?(suite|case)s?|(unit|regression|integration|system)[-_ ]?test(s|ing)?)\//i;
const TEST_NAME = /^(test|tst|check[-_])|[-_.]tests?\d*$/i;

/** Whether a program outside test/ is a test all the same, by both its folder and its name. */
export function isNamedLikeTest(main: string): boolean {
  return TEST_FOLDER.test(main) && TEST_NAME.test(path.parse(main).name);
}

/** The files that their author may have meant as tests, the likeliest first. */
export function filesLikeTests(files: string[]): string[] {
  const likeness = (file: string): number => {
    const { name, ext } = path.parse(file);
    if (/^\.(pf|fun)$/i.test(ext)) return 3;
    if (!languageOf(file) && !/^\.(sh|py)$/.test(ext)) return 0;
    return (
      Number(TEST_NAME.test(name) || /^run[-_]?tests?/i.test(name)) +
      Number(TEST_FOLDER.test(file) || /(^|\/)tests?\//i.test(file))
    );
  };
  return files.filter((file) => likeness(file) > 0).sort((a, b) => likeness(b) - likeness(a));
}
