import {
  sha256
} from "./chunk-XN4UW7DR.js";
import {
  GitHubError,
  ignoring
} from "./chunk-ZPSPZRL7.js";
import {
  BuildError
} from "./chunk-KQHWVVT6.js";

// src/action/release-assets.ts
import fs from "node:fs";
import path from "node:path";
var MOST_UPLOADS = 4;
var CHECKSUMS = "SHA256SUMS";
var OWNER_MARK = / \[([\da-f]{6})\]$/;
async function attachFiles(github, releases, release, { paths, owner, variant, isOneOfMany }) {
  const mark = sha256(owner).slice(0, 6);
  const attach = async (name, bytes) => {
    const query = new URLSearchParams({ name, label: `${name} [${mark}]` }).toString().replaceAll("+", "%20");
    const type = { ".gz": "application/gzip", ".json": "application/json" }[path.extname(name)] ?? "text/plain";
    for (let attempt = 1; ; attempt++) {
      const assets = await github.list(`${releases}/${release.id}/assets`);
      const same = assets.filter((asset) => asset.name === name || asset.label?.replace(OWNER_MARK, "") === name);
      if (same.some(({ label }) => (OWNER_MARK.exec(label ?? "")?.[1] ?? mark) !== mark)) return void 0;
      for (const { id } of same) await github.call("DELETE", `${releases}/assets/${id}`).catch(ignoring(404));
      try {
        return (await github.upload(`${release.upload_url.replace(/\{.*/, "")}?${query}`, bytes, type)).name;
      } catch (error) {
        const isNameTaken = error instanceof GitHubError && error.status === 422 && error.message.includes("already_exists");
        if (!isNameTaken || attempt === MOST_UPLOADS) throw error;
      }
    }
  };
  const attachAsFirstFree = async (names, bytes) => {
    for (const [choice, wanted] of names.entries()) {
      const name = await attach(wanted, bytes);
      if (name) return { name, choice };
    }
    throw new BuildError(
      `Another job has attached ${names.at(-1)} to this release. Give the projects different names.`
    );
  };
  const own = path.basename(paths[0], ".tar.gz");
  let stems = [own, `${own}-${variant}`, `${own}-${variant}-${mark}`].map(asAssetName);
  const attached = [];
  for (const file of paths) {
    const bytes = fs.readFileSync(file);
    const { name, choice } = await attachAsFirstFree(
      stems.map((stem) => stem + path.basename(file).slice(own.length)),
      bytes
    );
    stems = stems.slice(choice);
    attached.push({ name, digest: sha256(bytes) });
  }
  const sums = Buffer.from(attached.map(({ name, digest }) => `${digest}  ${name}
`).join(""));
  const usual = isOneOfMany ? [] : [CHECKSUMS];
  const checksums = await attachAsFirstFree([...usual, ...stems.map((stem) => `${stem}.${CHECKSUMS}`)], sums);
  return [...attached, checksums].map(({ name }) => name);
}
function asAssetName(name) {
  return name.replace(/[^\w.+-]+/g, ".").replace(/^\.+/, "");
}

// src/action/release.ts
var OURS = "<!-- fortran-build publishes this draft -->";
async function updateRelease(github, request) {
  const { repository, tag, step, files } = request;
  const releases = `/repos/${repository}/releases`;
  try {
    const release = await find(github, releases, tag) ?? (step === "publish" ? void 0 : await createDraft(github, releases, request));
    if (!release)
      throw new BuildError(`${tag} has no release to publish. Give the jobs before this one "release: draft".`);
    const names = files ? await attachFiles(github, releases, release, files) : [];
    const isOurs = release.body?.includes(OURS) === true;
    if (!release.draft || !(step === "publish" || step === "true" && isOurs)) return { url: release.html_url, names };
    const changes = { draft: false, ...isOurs && { body: release.body.replace(OURS, "") } };
    return { url: (await github.call("PATCH", `${releases}/${release.id}`, changes)).html_url, names };
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error;
    throw new BuildError(`The release for ${tag} could not be updated: ${error.message}.${adviceFor(error)}`);
  }
}
function adviceFor({ status, isRateLimit, message }) {
  if (/immutable/i.test(message))
    return ' It was published before this job was done. Give each job "release: draft", and a last one "release: publish".';
  return [401, 403, 404].includes(status) && !isRateLimit ? ' The job needs "permissions: contents: write".' : "";
}
async function find(github, releases, tag) {
  return await github.call("GET", `${releases}/tags/${encodeURIComponent(tag)}`).catch(ignoring(404)) ?? (await github.list(releases)).filter((release) => release.tag_name === tag).sort((a, b) => a.id - b.id)[0];
}
async function createDraft(github, releases, { tag, step }) {
  const fields = { tag_name: tag, name: tag, draft: true, prerelease: /\d-(alpha|beta|rc|pre|dev)/i.test(tag) };
  let refusal;
  const created = await github.call("POST", releases, { ...fields, body: step === "true" ? OURS : "" }).catch((error) => ignoring(422)(refusal = error));
  const chosen = await find(github, releases, tag) ?? created;
  if (!chosen) throw refusal;
  if (created && created.id !== chosen.id)
    await github.call("DELETE", `${releases}/${created.id}`).catch(ignoring(404));
  return chosen;
}
export {
  updateRelease
};
