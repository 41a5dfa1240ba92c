import {
  withFolderLock
} from "./chunk-CN7QBDOI.js";
import {
  OUTPUT_FOLDER,
  projectFolder
} from "./chunk-TZEDNRJP.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-C3JGAG57.js";
import "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import {
  isFolder,
  remove
} from "./chunk-PPU33JOV.js";
import "./chunk-7TNDPNBP.js";

// src/cli/commands/clean.ts
import path from "node:path";
async function cleanCommand({ location }, session) {
  const root = projectFolder(location);
  const output = path.join(root, OUTPUT_FOLDER);
  const removed = isFolder(output);
  if (removed) await withFolderLock(root, session.context, () => Promise.resolve(remove(output)));
  session.answer(
    { ok: true, removed },
    removed ? `Removed ${output}. The cache is kept.
` : "There is nothing to remove.\n"
  );
  return 0;
}
export {
  cleanCommand
};
