import {
  isSha256,
  sha256
} from "./chunk-2X3VHQEL.js";

// src/engine/cache-folder.ts
import os from "node:os";
import path from "node:path";
var CacheFolder = class {
  root;
  entries;
  blobs;
  /** Lists the bytes added since the last pruning. */
  journal;
  digests;
  /** What holds for one machine: what its compilers said of themselves, and the drivers' compiled code. */
  toolchains;
  /** Copies of the repositories of dependencies. */
  git;
  constructor(root) {
    this.root = root;
    this.entries = path.join(root, "v1", "ac");
    this.blobs = path.join(root, "v1", "cas");
    this.journal = path.join(root, "v1", "journal");
    this.toolchains = path.join(root, "v1", "toolchains");
    this.git = path.join(root, "v1", "git");
    this.digests = path.join(root, "v1", "digests.json");
  }
  entry(key) {
    return `${this.entries}/${key.slice(0, 2)}/${key}`;
  }
  blob(digest) {
    return `${this.blobs}/${digest.slice(0, 2)}/${digest}`;
  }
};
function cacheFolderFor(env, output) {
  if (env.FORTRAN_BUILD_CACHE_DIR === "project") return new CacheFolder(path.join(output, ".cache"));
  if (env.FORTRAN_BUILD_CACHE_DIR) return new CacheFolder(path.resolve(env.FORTRAN_BUILD_CACHE_DIR));
  const base = env.XDG_CACHE_HOME?.startsWith("/") ? env.XDG_CACHE_HOME : path.join(env.HOME || homeFolder(), ".cache");
  return new CacheFolder(path.join(base, "fortran-build"));
}
function homeFolder() {
  try {
    return os.homedir();
  } catch {
    return "/nonexistent";
  }
}

// src/engine/entry.ts
function encodeEntry(key, entry) {
  const body = JSON.stringify(entry);
  return Buffer.from(`${sha256(key + body)}
${body}`);
}
function decodeEntry(key, bytes) {
  const body = bytes.toString("utf8", 65);
  if (bytes.toString("latin1", 0, 64) !== sha256(key + body)) return void 0;
  try {
    const entry = JSON.parse(body);
    const isValid = typeof entry.log === "string" && typeof entry.seconds === "number" && Object.values(entry.reads).every(isSha256) && Object.values(entry.outputs).every(({ digest, size }) => isSha256(digest) && Number.isSafeInteger(size));
    return isValid ? entry : void 0;
  } catch {
    return void 0;
  }
}

export {
  CacheFolder,
  cacheFolderFor,
  encodeEntry,
  decodeEntry
};
