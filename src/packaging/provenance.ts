import fs from 'node:fs';
import path from 'node:path';
import { isInRepository } from '../project/discovery/ignored.ts';
import { groupBy } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { sha256 } from '../support/digest.ts';
import { sourceDateEpoch } from '../support/epoch.ts';
import { listFiles } from '../support/files.ts';
import { toolVersion } from '../support/installation.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';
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
  const git = isInRepository(root, context.files) ? findExecutable('git', context) : undefined;
  const ask = async (...args: string[]): Promise<string> => {
    const result =
      git === undefined
        ? undefined
        : await runTool([git, '--no-optional-locks', '-c', 'core.fsmonitor=false', ...args], context, { cwd: root });
    return result?.ok ? result.stdout.toString().trim() : '';
  };
  // A folder that merely lies inside a repository is not described by its commit.
  const [commit, seconds] = (await ask('ls-files', '.'))
    ? (await ask('log', '-1', '--no-show-signature', '--format=%H %ct')).split(' ')
    : [];
  const time = new Date(1000 * (sourceDateEpoch(context.env) ?? (seconds ? Number(seconds) : TIME_WITHOUT_HISTORY)));
  return commit ? { commit, modified: (await ask('status', '--porcelain', '.')) !== '', time } : { commit: null, time };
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
