import type { Step } from '../../engine/step.ts';
import { asOperand, describeFiles } from '../../plan/compile-job.ts';
import type { SourceSpec } from '../../project/model.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import { EXPANDED, type Expansion } from './expansion.ts';
import type { Pfunit } from './find-pfunit.ts';

/** Other programs have files that end in .pf too. */
export function isForPfunit(text: string): boolean {
  return /^\s*(@test\b|use\s+p?funit\b)/im.test(text);
}

export function needsMpi(text: string): boolean {
  return /^\s*use\s+pfunit\b/im.test(text);
}

/** Each file of tests becomes a program of its own, so that one crash does not hide the other files' results. */
export function pfunitExpansion(written: SourceSpec, pfunit: Pfunit, tree: SourceTree): Expansion {
  const { path: file } = written;
  const startsMpi = needsMpi(tree.text(file));
  const libraries = pfunit.libraries.filter((name) => startsMpi || name !== 'pfunit');
  const source = {
    ...written,
    isTest: true,
    flags: ['-cpp', ...written.flags],
    includePaths: [...written.includePaths, ...pfunit.includeFolders],
    framework: { linking: { flags: [], paths: pfunit.paths, libraries }, startsMpi },
  };
  const step: Step = {
    id: `expand ${file}`,
    label: `expand ${file}`,
    source: file,
    cost: 1,
    ...describeFiles(new Map([[file, tree.read(file)]]), { pFUnit: pfunit.digest }),
    action: {
      kind: 'command',
      argv: [...pfunit.processor, asOperand(file), EXPANDED.path],
      folders: [],
      outputs: [EXPANDED],
    },
  };
  const marker = (line: string): string =>
    `# ${line} "${Buffer.from(file).toString('latin1').replace(/["\\]/g, '\\$&')}"`;
  const finish = (text: string): string => {
    // Its markers have the path of the folder that the step ran in.
    const placed = `${marker('1')}\n${text.replace(/^#line (\d+) ".*"$/gm, (_, line: string) => marker(line))}`;
    const suite = [...text.matchAll(/^function (\w+)\(\) result\(suite\)/gm)].at(-1)?.[1];
    return suite && /^\s*@test\b/im.test(tree.text(file)) ? placed + mainProgramFor(suite) : placed;
  };
  return { source, step, finish };
}

function mainProgramFor(suite: string): string {
  return `
program fortran_build_pfunit
  use funit, only: stub, TestSuite
  implicit none
  interface
    function ${suite}()
      import :: TestSuite
      type(TestSuite) :: ${suite}
    end function
  end interface
  external :: funit_main
  call funit_main(${suite}, stub, stub)
end program
`;
}
