import {
  withFolderLock
} from "./chunk-CN7QBDOI.js";
import {
  projectFolder
} from "./chunk-MFKK54AK.js";
import {
  OUTPUT_FOLDER
} from "./chunk-E7OE62BK.js";
import "./chunk-HO6EI4ND.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import {
  isFolder,
  remove
} from "./chunk-OTNGTKDF.js";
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
