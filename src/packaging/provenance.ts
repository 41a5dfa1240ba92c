import fs from 'node:fs';
import path from 'node:path';
import { isInRepository } from '../project/discovery/ignored.ts';
import { groupBy } from '../support/collections.ts';
import { type Context, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { sourceDateEpoch } from '../support/epoch.ts';
import { listFiles } from '../support/files.ts';
import { toolVersion } from '../support/installation.ts';
import { findExecutable, runTool, type ToolResult } from '../toolchain/process.ts';
import { digestOfFile } from './archive.ts';
import type { PackagedFile, ThirdParty } from './model.ts';
import type { Origin } from './origins.ts';

export interface Revision {
  commit: string | null;
  /** Whether the folder differs from that commit. */
  modified?: boolean;
  /** The time of every file in the archive. */
  time: Date;
}

/** Nothing may depend on the clock. tar complains about files from 1970. */
const TIME_WITHOUT_HISTORY = Date.UTC(2000, 0) / 1000;

export async function readRevision(root: string, context: Context): Promise<Revision> {
  const stated = sourceDateEpoch(context.env);
  const none = { commit: null, time: new Date(1000 * (stated ?? TIME_WITHOUT_HISTORY)) };
  if (!isInRepository(root, context.files)) return none;
  const ask = (...args: string[]): Promise<ToolResult> =>
    runTool(['git', '--no-optional-locks', '-c', 'core.fsmonitor=false', ...args], context, { cwd: root });
  const tracked = findExecutable('git', context) ? await ask('ls-files', '.') : undefined;
  if (!tracked?.ok) {
    const cause = tracked ? `git says "${tracked.stderr.trim().split('\n')[0]}"` : 'git is not installed';
    const fix = tracked?.stderr.includes('safe.directory')
      ? ' If you trust the checkout, run: git config --global --add safe.directory "$PWD"'
      : '';
    report(context, [warningAt(undefined, `The manifest has no commit, because ${cause}.${fix}`)]);
    return none;
  }
  // A folder that merely lies inside a repository is not described by its commit.
  const last = tracked.stdout.length > 0 ? await ask('log', '-1', '--no-show-signature', '--format=%H %ct') : undefined;
  const [commit, seconds] = last?.ok ? last.stdout.toString().trim().split(' ') : [];
  if (last && !commit && !last.stderr.includes('any commits yet'))
    report(context, [
      warningAt(undefined, `The manifest has no commit, because git says "${last.stderr.trim().split('\n')[0]}".`),
    ]);
  if (!commit) return none;
  const status = await ask('status', '--porcelain', '.');
  return {
    commit,
    modified: !status.ok || status.stdout.length > 0,
    time: new Date(1000 * (stated ?? Number(seconds))),
  };
}

export async function describeFiles(folder: string, files = listFiles(folder)): Promise<PackagedFile[]> {
  const described: PackagedFile[] = [];
  for (const file of files) {
    described.push({
      path: file,
      sha256: await digestOfFile(path.join(folder, file)),
      bytes: fs.statSync(path.join(folder, file)).size,
    });
  }
  return described;
}

/** As `sha256sum --check` reads them. */
export function formatChecksums(files: PackagedFile[]): string {
  const line = ({ path: file, sha256: digest }: PackagedFile): string =>
    /[\\\n]/.test(file)
      ? `\\${digest}  ${file.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}\n`
      : `${digest}  ${file}\n`;
  return files.map(line).join('');
}

export interface Bill {
  name: string;
  version: string;
  hasPrograms: boolean;
  time: Date;
  files: PackagedFile[];
  thirdParty: (ThirdParty & { origin: Origin })[];
}

/** A CycloneDX 1.5 bill of materials, with a component for each third-party package and its files below it. */
export function createSbom({ name, version, hasPrograms, time, files, thirdParty }: Bill): object {
  const components = [...groupBy(thirdParty, ({ origin }) => origin.purl ?? origin.name)].map(([reference, parts]) => ({
    type: 'library',
    'bom-ref': reference,
    name: parts[0]!.origin.name,
    version: parts[0]!.origin.version,
    purl: parts[0]!.origin.purl,
    licenses: licencesOf(parts[0]!.origin),
    components: files
      .filter((file) => parts.some((part) => part.path === file.path))
      .map((file) => ({ type: 'file', name: file.path, hashes: [{ alg: 'SHA-256', content: file.sha256 }] })),
  }));
  // The serial number comes from the contents, since a random one would make every archive differ.
  const serial = sha256(JSON.stringify(files)).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-5$3-8$4-$5');
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    serialNumber: `urn:uuid:${serial}`,
    version: 1,
    metadata: {
      timestamp: time.toISOString().replace('.000', ''),
      tools: { components: [{ type: 'application', name: 'fortran-build', version: toolVersion() }] },
      component: { type: hasPrograms ? 'application' : 'library', 'bom-ref': 'package', name, version },
    },
    components,
    dependencies: [{ ref: 'package', dependsOn: components.map((component) => component['bom-ref']) }],
  };
}

/** Where nothing names the licence, its text must do. */
function licencesOf({ name, licences, licenceFiles }: Origin): object[] | undefined {
  const names = licences.length > 0 ? licences : licenceFiles.length > 0 ? [`See share/licenses/${name}`] : [];
  return names.length > 0 ? names.map((each) => ({ license: { name: each } })) : undefined;
}
