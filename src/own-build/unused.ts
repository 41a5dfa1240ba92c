import path from 'node:path';
import { unique } from '../support/collections.ts';
import { disk } from '../support/disk.ts';
import { listOf } from '../support/wording.ts';
import { readText } from './detect.ts';
import type { OwnBuildFile, SystemName } from './model.ts';

const BUILD_FILES: Record<SystemName, RegExp> = {
  cmake: /^CMakeLists\.txt$|\.cmake$/,
  meson: /^meson\.build$/,
  autotools: /^configure\.(ac|in)$|^Makefile\.(am|in)$/,
  make: /^(GNU)?make|\.(mk|make)$/i,
};
const TESTS: Record<SystemName, RegExp> = {
  cmake: /\badd_test\s*\(\s*(?:NAME\s+)?([^\s)]+)/gi,
  meson: /\btest\s*\(\s*'?([^\s,']+)/g,
  autotools: /^TESTS\s*\+?=[ \t]*([^\\\n]*)/gm,
  make: /^(check|tests?)\s*:(?!=)/gm,
};
const FLAG =
  /(?<=[\s"'=;(>])-(f(?!ind|orce)[a-z][\w=,-]{2,}|[ri](8|16)\b|D[A-Z_][\w=.]*|M[a-z][\w=]+|(convert|assume|real-size) \w+|save\b|std=\w+)/g;
const MOST_NAMED = 12;

/** What a build that cannot run would have done, as far as the text of its files shows. `files` are the project's. */
export function describeUnused({ system }: OwnBuildFile, root: string, files: string[]): string {
  const text = files
    .filter((file) => BUILD_FILES[system].test(path.basename(file)))
    .map((file) => readText(root, file, disk).replace(/^\s*(#|dnl ).*/gm, ''))
    .join('\n');
  // Those that change results come first.
  const changesResults = (flag: string): number =>
    Number(/default|real|convert|assume|^-[ri]\d|automatic|save|init/.test(flag));
  const flags = unique(text.match(FLAG) ?? []).sort((a, b) => changesResults(b) - changesResults(a));
  const tests = unique(
    [...text.matchAll(TESTS[system])].map(([, name]) => (system === 'make' ? `make ${name}` : name!.trim())),
  );
  const some = (names: string[]): string =>
    names.length === 0
      ? ''
      : ` (${listOf(names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names)})`;
  return `Its flags${some(flags)} are not used, and its tests${some(tests.filter(Boolean))} are not run.`;
}
