import type { OutsideFiles } from '../../engine/outside-files.ts';
import type { Outcome, Step } from '../../engine/step.ts';
import { findExpandedTwins, isPfunitTest, isTemplate } from '../../project/discovery/templates.ts';
import type { Project, SourceSpec } from '../../project/model.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import { type Context, note, report } from '../../support/context.ts';
import { errorAt, warningAt } from '../../support/diagnostic.ts';
import { contentOf } from '../../support/digest.ts';
import { count } from '../../support/wording.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { findExecutable, runTool } from '../../toolchain/process.ts';
import { missingTool } from '../../toolchain/tools.ts';
import { withGeneratingEngine } from '../build/generating-engine.ts';
import { complaintsIn, type Complaint } from '../sources/error-report.ts';
import type { Workspace } from '../workspace.ts';
import { EXPANDED, type Expansion } from './expansion.ts';
import { findPfunit } from './find-pfunit.ts';
import { asCompilerLog, fyppExpansion, readTemplate } from './fypp.ts';
import { isForPfunit, needsMpi, pfunitExpansion } from './pfunit.ts';

export interface TemplateRequest {
  workspace: Workspace;
  compiler: Compiler;
  outsideFiles: OutsideFiles;
  /** The files that the user's own steps read. A template among them is theirs to expand. */
  stepInputs: Set<string>;
}

/** What is wrong with each template that could not be expanded, by its path. */
type Failures = Map<string, Complaint[]>;

/** Puts each template's expansion in the tree under the template's own name, and drops those that are no sources. */
export async function expandTemplates(
  project: Project,
  tree: SourceTree,
  request: TemplateRequest,
  context: Context,
): Promise<Failures> {
  const failures: Failures = new Map();
  const templates = ownTemplates(project, tree, request.stepInputs, context);
  const [tests, others] = [true, false].map((isTest) => templates.filter(({ path }) => isPfunitTest(path) === isTest));
  const expansions = [
    ...(await planFypp(others!, tree, failures, context)),
    ...(await planPfunit(tests!, project, tree, request.compiler, context)),
  ];
  const expanded = new Map(expansions.map(({ source }) => [source.path, source]));
  const isDropped = (file = ''): boolean => isTemplate(file) && !expanded.has(file) && !failures.has(file);
  project.sources = project.sources
    .filter(({ path }) => !isDropped(path))
    .map((each) => expanded.get(each.path) ?? each);
  if (project.isExplicit) project.programs = project.programs.filter(({ main }) => !isDropped(main));
  if (expansions.length === 0) return failures;

  const take = (step: Step, outcome: Outcome): void => {
    if (outcome.status === 'failed')
      failures.set(step.source!, complaintsIn(step, { ...outcome, log: asCompilerLog(outcome.log) }, context));
  };
  await withGeneratingEngine(request.workspace, request.outsideFiles, context, async (engine) => {
    await engine.run(
      expansions.map(({ step }) => step),
      take,
    );
    for (const expansion of expansions.filter(({ source }) => !failures.has(source.path))) {
      const text = engine.read({ step: expansion.step.id, output: EXPANDED.name }).bytes.toString('latin1');
      tree.expand(expansion.source.path, contentOf(Buffer.from(expansion.finish(text), 'latin1')));
    }
  });
  return failures;
}

function ownTemplates(project: Project, tree: SourceTree, stepInputs: Set<string>, context: Context): SourceSpec[] {
  const files = project.sources.map(({ path }) => path).filter((file) => !stepInputs.has(file) || !isTemplate(file));
  const twins = findExpandedTwins(files, (file) => tree.text(file));
  const [[template, twin] = []] = twins;
  const others = twins.size > 1 ? `, nor ${count(twins.size - 1, 'more template')}` : '';
  if (template)
    note(
      context,
      `${template} is not expanded${others}, because ${twin} is there. Delete or exclude that to use the template.`,
    );
  return project.sources.filter(({ path }) => isTemplate(path) && !stepInputs.has(path) && !twins.has(path));
}

async function planFypp(
  sources: SourceSpec[],
  tree: SourceTree,
  failures: Failures,
  context: Context,
): Promise<Expansion[]> {
  const all = sources.map((source) => readTemplate(source, tree));
  const included = new Set(all.flatMap(({ files }) => files.slice(1)));
  // One that only defines macros is there to be included.
  const templates = all.filter(({ source }) => !included.has(source.path));
  if (templates.length === 0) return [];

  const path = findExecutable('fypp', context);
  if (!path) {
    const { message, packages } = missingTool('fypp');
    for (const { source } of templates)
      failures.set(source.path, [{ diagnostics: [{ ...errorAt({ file: source.path }, message), packages }] }]);
    return [];
  }
  const version = (await runTool([path, '--version'], context, { isQuestion: true })).stdout.toString().trim();
  return templates.map((template) => fyppExpansion(template, { path, version }, tree));
}

async function planPfunit(
  sources: SourceSpec[],
  project: Project,
  tree: SourceTree,
  compiler: Compiler,
  context: Context,
): Promise<Expansion[]> {
  const tests = sources.filter(({ path }) => isForPfunit(tree.text(path)));
  if (tests.length === 0) return [];
  const withMpi = tests.some(({ path }) => needsMpi(tree.text(path)));
  const pfunit = await findPfunit(project, { compiler, withMpi }, context);
  if (!pfunit) {
    const others = tests.length > 1 ? ` and in ${count(tests.length - 1, 'more file')}` : '';
    const message = `The tests here${others} are not run, because pFUnit was not found. Set PFUNIT_DIR to where it is installed, or add it as a git submodule.`;
    report(context, [warningAt({ file: tests[0]!.path }, message)]);
    return [];
  }
  project.modulePaths = [...project.modulePaths, ...pfunit.includeFolders];
  if (withMpi) project.needs = [...project.needs, 'mpi'];
  return tests.map((source) => pfunitExpansion(source, pfunit, tree));
}
