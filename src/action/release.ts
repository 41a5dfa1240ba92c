import { BuildError } from '../support/errors.ts';
import { type GitHub, GitHubError, ignoring } from './github.ts';
import { attachFiles, type ReleaseFiles } from './release-assets.ts';

export interface Release {
  id: number;
  tag_name: string;
  html_url: string;
  upload_url: string;
  draft?: boolean;
  body?: string | null;
}

export interface ReleaseRequest {
  repository: string;
  tag: string;
  /** `true` attaches and publishes, `draft` only attaches, and `publish` only publishes. */
  step: 'true' | 'draft' | 'publish';
  files?: ReleaseFiles;
}

/** It tells a draft that a broken run left from one that a person is still writing. GitHub does not show it. */
const OURS = '<!-- fortran-build publishes this draft -->';

/** A published release may be sealed, so the files go into a draft first. Returns the release's address, and the files' names. */
export async function updateRelease(
  github: GitHub,
  request: ReleaseRequest,
): Promise<{ url: string; names: string[] }> {
  const { repository, tag, step, files } = request;
  const releases = `/repos/${repository}/releases`;
  try {
    const release =
      (await find(github, releases, tag)) ??
      (step === 'publish' ? undefined : await createDraft(github, releases, request));
    if (!release)
      throw new BuildError(`${tag} has no release to publish. Give the jobs before this one "release: draft".`);
    const names = files ? await attachFiles(github, releases, release, files) : [];
    const isOurs = release.body?.includes(OURS) === true;
    if (!release.draft || !(step === 'publish' || (step === 'true' && isOurs))) return { url: release.html_url, names };
    const changes = { draft: false, ...(isOurs && { body: release.body!.replace(OURS, '') }) };
    return { url: (await github.call<Release>('PATCH', `${releases}/${release.id}`, changes)).html_url, names };
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error;
    throw new BuildError(`The release for ${tag} could not be updated: ${error.message}.${adviceFor(error)}`);
  }
}

function adviceFor({ status, isRateLimit, message }: GitHubError): string {
  if (/immutable/i.test(message))
    return ' It was published before this job was done. Give each job "release: draft", and a last one "release: publish".';
  return [401, 403, 404].includes(status) && !isRateLimit ? ' The job needs "permissions: contents: write".' : '';
}

/** A draft has no tag yet, so it can be found only in the list. There may be several, and all jobs agree on the oldest. */
async function find(github: GitHub, releases: string, tag: string): Promise<Release | undefined> {
  return (
    (await github.call<Release>('GET', `${releases}/tags/${encodeURIComponent(tag)}`).catch(ignoring(404))) ??
    (await github.list<Release>(releases)).filter((release) => release.tag_name === tag).sort((a, b) => a.id - b.id)[0]
  );
}

async function createDraft(github: GitHub, releases: string, { tag, step }: ReleaseRequest): Promise<Release> {
  const fields = { tag_name: tag, name: tag, draft: true, prerelease: /\d-(alpha|beta|rc|pre|dev)/i.test(tag) };
  let refusal: unknown;
  const created = await github
    .call<Release>('POST', releases, { ...fields, body: step === 'true' ? OURS : '' })
    .catch((error: unknown) => ignoring(422)((refusal = error)));
  // Another job may have made one at the same moment.
  const chosen = (await find(github, releases, tag)) ?? created;
  if (!chosen) throw refusal;
  if (created && created.id !== chosen.id)
    await github.call('DELETE', `${releases}/${created.id}`).catch(ignoring(404));
  return chosen;
}
