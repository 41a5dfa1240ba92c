import {
  withFolderLock
} from "./chunk-CN7QBDOI.js";
import {
  OUTPUT_FOLDER,
  projectFolder
} from "./chunk-PU775MGK.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-F34QP4LF.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-4JOWIZ7V.js";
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
