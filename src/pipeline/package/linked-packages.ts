import path from 'node:path';
import type { Origin } from '../../packaging/origins.ts';
import { licenceFilesIn } from '../../packaging/origins.ts';
import type { Product } from '../../plan/products.ts';
import { readManifest } from '../../project/fpm/manifest.ts';
import type { OtherProject, Project } from '../../project/model.ts';
import { unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { isInside } from '../../support/files.ts';
import { findExecutable, runTool } from '../../toolchain/process.ts';
import { withImported } from '../../project/modules/module-graph.ts';

/** The fpm dependencies and vendored projects that have code or constants in these products, by their folders. */
export async function linkedPackages(
  shipped: Product[],
  project: Project,
  context: Context,
): Promise<Map<string, Origin>> {
  const sources = withImported(shipped.flatMap(({ members }) => members));
  const files = [...sources].flatMap((source) => source.reach);
  // A package may hold another, and a file belongs to the innermost.
  const innerFirst = project.others
    .toSorted((a, b) => b.folder.length - a.folder.length)
    .filter(({ folder }) => !isInside(path.resolve(project.root, folder), project.root));
  const owners = unique(
    files
      .filter((file) => !path.isAbsolute(file))
      .flatMap((file) => innerFirst.find(({ folder }) => isInside(folder, file)) ?? []),
  );
  const origins = new Map<string, Origin>();
  for (const other of owners) origins.set(other.folder, await describe(other, project.root, context));
  return origins;
}

async function describe(
  { folder, name, git, commit: pinned }: OtherProject,
  root: string,
  context: Context,
): Promise<Origin> {
  const home = path.resolve(root, folder);
  // A vendored project's manifest was never needed for the build, so it need not be valid.
  const manifest = await readManifest(root, folder, context.files).catch(() => undefined);
  const commit = pinned ?? (await commitOf(home, context));
  const stated = manifest?.version === '0' ? undefined : manifest?.version;
  const written = context.files.isFile(`${home}/VERSION`)
    ? context.files.read(`${home}/VERSION`).toString().trim().split(/\s/)[0]
    : undefined;
  const github = /github\.com[/:]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(git ?? '')?.[1];
  return {
    name: name ?? manifest?.name ?? path.basename(home),
    version: stated ?? written ?? commit,
    purl: github && commit && `pkg:github/${github.toLowerCase()}@${commit}`,
    licences: manifest?.licence ? [manifest.licence] : [],
    licenceFiles: licenceFilesIn(home),
  };
}

async function commitOf(folder: string, context: Context): Promise<string | undefined> {
  if (!context.files.exists(path.join(folder, '.git')) || !findExecutable('git', context)) return undefined;
  const { ok, stdout } = await runTool(['git', 'rev-parse', 'HEAD'], context, { cwd: folder });
  return ok ? stdout.toString().trim() : undefined;
}
