import {
  importProject
} from "./chunk-VTQ4SY7Z.js";
import {
  OutsideFiles,
  prepare,
  scanSource,
  withMacrosExpanded
} from "./chunk-3VDLKNGP.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-254GPZMV.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-FFA7NSKG.js";
import {
  legacyRuntime
} from "./chunk-KZSTUVIL.js";
import "./chunk-DRVGCQU3.js";
import "./chunk-H7RUU36P.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-3Q42UXQX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-QOWWR3NN.js";
import {
  openWorkspace
} from "./chunk-TZEDNRJP.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-36SIAKGY.js";
import "./chunk-M3AYPOJM.js";
import "./chunk-DC5KBNT2.js";
import "./chunk-C3JGAG57.js";
import "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-LY47YTKK.js";
import "./chunk-QUNKOML4.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-ISHMI55C.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-HYUMXRX2.js";
import {
  cacheFolderFor
} from "./chunk-JGV5H7WJ.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-PPU33JOV.js";
import "./chunk-2X3VHQEL.js";
import {
  errorAt
} from "./chunk-7TNDPNBP.js";

// src/pipeline/migration.ts
var WINDOWS_MODULES = [
  [
    /^(kernel32|user32|gdi32|comdlg32|comctl32|advapi32|shell32|winmm|ws2_32|wsock32|(df|if|ms)f?win(ty|a)?)$/,
    "calls Win32 directly. Replace those calls"
  ],
  [/^((df|if)(com(ty)?|auto)|ole32|oleaut32?)$/, "uses COM, which Linux does not have"],
  [/^((df|if)logm|dialogm)$/, "shows dialogs, which are not provided. Read the values from a file or the console"],
  [/^((df|if)opngl|ifqwin|scigraph)$/, "draws graphics, which are not provided"]
];
async function surveyMigration(location, given, context) {
  const workspace = await importProject(await openWorkspace(location, given), location, context);
  workspace.config = withMacrosExpanded(workspace);
  const outsideFiles = new OutsideFiles(cacheFolderFor(context.env, workspace.output).digests);
  const { loaded, setting } = await prepare(workspace, { forRelease: false }, outsideFiles, context);
  const diagnostics = [];
  const shared = { ...loaded, systemFolders: setting.compiler.systemFolders, openmp: setting.openmp, diagnostics };
  const sources = loaded.sources.map((source) => scanSource(source, loaded.tree.read(source.path), shared));
  const extensions = sources.flatMap((source) => source.extensions);
  const own = new Set(sources.flatMap(({ units }) => units.defines.map(({ name }) => name)));
  for (const { name, file, line } of sources.flatMap(({ units }) => units.uses)) {
    if (own.has(name) || name.startsWith("fortran_build_")) continue;
    const reason = WINDOWS_MODULES.find(([pattern]) => pattern.test(name))?.[1];
    if (reason) diagnostics.push(errorAt({ file, line }, `Through ${name.toUpperCase()}, this ${reason}.`));
    else if (legacyRuntime().withModule(name))
      extensions.push({ file, line, construct: `the module ${name.toUpperCase()}` });
  }
  return {
    extensions: inOrder(extensions),
    obstacles: inOrder(diagnostics.filter(({ severity }) => severity === "error"))
  };
}
function inOrder(items) {
  const distinct = [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  return distinct.sort((a, b) => a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1);
}
export {
  surveyMigration
};
