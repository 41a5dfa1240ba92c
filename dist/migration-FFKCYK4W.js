import {
  importProject
} from "./chunk-AHBR6TXH.js";
import {
  OutsideFiles,
  prepare,
  scanSource,
  withMacrosExpanded
} from "./chunk-ZALNALTO.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-NWTVNZYC.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-ZBMS6NWA.js";
import {
  legacyRuntime
} from "./chunk-WEN5CWFV.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-3JTT5U75.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-DRH5I5TX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-KUUHVHCR.js";
import {
  openWorkspace
} from "./chunk-PU775MGK.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-CQMUEHCT.js";
import "./chunk-5QDVDJX7.js";
import "./chunk-VTPU2DUD.js";
import "./chunk-F34QP4LF.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-QUNKOML4.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-ISHMI55C.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-H4GFJ7AO.js";
import {
  cacheFolderFor
} from "./chunk-JGV5H7WJ.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-OTNGTKDF.js";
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
