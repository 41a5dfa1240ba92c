import path from 'node:path';
import type { Summary } from '../../analysis/model.ts';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { Engine } from '../../engine/engine.ts';
import { OutsideFiles } from '../../engine/outside-files.ts';
import type { Outcome, Step } from '../../engine/step.ts';
import { LostArtifactError } from '../../engine/store.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { linkedFile } from '../../plan/link.ts';
import type { BuiltProduct, Product } from '../../plan/products.ts';
import type { Project } from '../../project/model.ts';
import { type Context, noteOnce } from '../../support/context.ts';
import { attempt, BuildError } from '../../support/errors.ts';
import type { Suite } from '../../testing/suite.ts';
import { openBuildCache } from './build-cache.ts';
import { checkMpiModules } from '../prepare/detect-mpi.ts';
import { runEvents } from '../events.ts';
import { makeProducts, placementsOf } from './make-products.ts';
import { placeOutputs } from './place-outputs.ts';
import { prepare } from '../prepare/prepare.ts';
import type { Result } from '../result.ts';
import { type LoadedProject, scanProject } from '../sources/scan.ts';
import { reportOutcome } from './step-reports.ts';
import { Tally } from '../tally.ts';
import { createOutputFolder, profileFolder, type Workspace } from '../workspace.ts';

/** What the later stages need of a build, whoever planned it. */
export interface Built {
  project: Pick<Project, 'name' | 'root' | 'tests'>;
  setting: BuildSetting;
  products: BuiltProduct[];
  /** The absolute path of the profile's folder. */
  folder: string;
  /** The tests that the project's own build declares. */
  suite?: Suite;
}

export interface Build extends Built {
  project: Project;
  products: Product[];
  /** What was put in the profile's folder, by relative path. */
  files: string[];
  /** The static libraries from outside that each product's link read. */
  linkedArchives: Map<Product, string[]>;
  analysis?: Summary;
}

export interface BuildRequest extends Pick<BuildSetting, 'feedback'> {
  forRelease: boolean;
  cacheToken?: string;
  /** Asks for an analysis of the project, or of one of its products. */
  analyze?: { program?: string };
  /** For a build that is part of another. */
  tally?: Tally;
}

const MOST_ATTEMPTS = 3;

/** The build stage. It fills in the result as it goes, so that a failed build still says what it compiled. */
export async function build(
  workspace: Workspace,
  request: BuildRequest,
  result: Result,
  context: Context,
): Promise<Build> {
  const cache = cacheFolderFor(context.env, workspace.output);
  const outsideFiles = new OutsideFiles(cache.digests, context.files);
  await runEvents('pre-build', workspace, context);
  const { loaded, setting } = await prepare(workspace, request, outsideFiles, context);

  createOutputFolder(workspace, context.files);
  const { name } = loaded.project;
  const { setup: shared, close } = await openBuildCache(
    workspace,
    { ...request, name, compiler: setting.compiler, outsideFiles },
    context,
  );
  const { tally = new Tally() } = request;
  const setup = {
    ...shared,
    observe: (step: Step, outcome: Outcome) => tally.add(step, outcome),
    report: (step: Step, outcome: Outcome) => reportOutcome(step, outcome, context),
  };

  let built: Build | undefined;
  try {
    for (let tries = 1; !built; tries++) {
      try {
        built = await buildOnce(
          workspace,
          loaded,
          setting,
          request,
          new Engine({ ...setup, distrustCache: tries > 1 }, context),
          // A failure shows when it is saved again.
          () => attempt(() => setup.history.save(true), undefined),
          context,
        );
      } catch (error) {
        if (!(error instanceof LostArtifactError)) throw error;
        if (tries === MOST_ATTEMPTS)
          throw new BuildError(`${error.message} The cache keeps losing files. Run "fortran-build cache clear".`);
        noteOnce(context, `${error.message} Making it again.`);
      }
    }
  } finally {
    await close(built !== undefined);
    tally.writeTo(result);
  }
  if (!workspace.variant) await runEvents('post-build', workspace, context);
  const targets = setting.targets.map(({ name }) => name);
  result.outputs = built.products.map(({ name, kind, path: file }) => ({
    name,
    kind,
    path: path.relative(workspace.root, path.join(profileFolder(workspace), file)),
    targets,
  }));
  return built;
}

async function buildOnce(
  workspace: Workspace,
  loaded: LoadedProject,
  setting: BuildSetting,
  { analyze }: BuildRequest,
  engine: Engine,
  whileLinking: () => void,
  context: Context,
): Promise<Build> {
  const scanned = await scanProject(loaded, setting, engine, context);
  await checkMpiModules(scanned, setting, engine);
  const analysis =
    analyze || scanned.some(({ pgi }) => pgi?.summary) ? await import('../analyze/analyst.ts') : undefined;
  analysis?.requireDumps(setting.compiler, analyze ? 'analyze' : '-Msummary');
  const { products, sources } = await makeProducts(
    loaded,
    scanned,
    setting,
    engine,
    { beforeLinking: () => runEvents('pre-link', workspace, context), whileLinking },
    context,
  );
  const analyst = analysis && new analysis.Analyst(loaded, sources, setting, engine);
  const plain = placementsOf(products, sources, setting);
  const placements = (await analyst?.embedSummaries(products, plain)) ?? plain;
  placeOutputs(placements, workspace, engine, context.files);
  const folder = profileFolder(workspace);
  const archivesOf = (product: Product): string[] =>
    engine.filesReadBy(linkedFile(product).step).filter((file) => file.endsWith('.a'));
  const linkedArchives = new Map(products.map((product) => [product, archivesOf(product)]));
  return {
    project: loaded.project,
    setting: { ...setting, mpi: loaded.libraries.mpi },
    products,
    folder,
    files: placements.map((placement) => placement.path),
    linkedArchives,
    analysis: analyze && (await analyst?.analyze(products, analyze.program)),
  };
}
