import {
  splitWords
} from "./chunk-VZ6AVBZJ.js";
import {
  MissingToolError,
  findExecutable,
  missingTool,
  runTool
} from "./chunk-IOYTTCSL.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/toolchain/compiler.ts
import path from "node:path";
var OLDEST_MAJOR_VERSION = 10;
async function probeCompiler(name, context) {
  const file = locate(name, context);
  const fortran = await dryRun(file, "f95", [], context);
  const version = /^gcc version (\d+[\d.]*)/m.exec(fortran.text)?.[1];
  const triple = /^Target: (\S+)/m.exec(fortran.text)?.[1] ?? "";
  const [pass, ...implicitArguments] = fortran.commands[0] ?? [];
  if (!version || !pass || path.basename(pass) !== "f951") {
    throw new UsageError(`${file} is not gfortran, the only compiler supported. Name one with --compiler or $FC.`);
  }
  if (Number.parseInt(version) < OLDEST_MAJOR_VERSION) {
    throw new UsageError(`${file} is gfortran ${version}. Install version ${OLDEST_MAJOR_VERSION} or later.`);
  }
  const architecture = triple.split("-")[0];
  if (architecture !== "x86_64" && architecture !== "aarch64" || !triple.includes("linux")) {
    throw new UsageError(`${file} builds for ${triple}. Only x86-64 and aarch64 Linux are supported.`);
  }
  const ownFolders = /^COMPILER_PATH=(.*)$/m.exec(fortran.text)?.[1] ?? path.dirname(pass);
  const find = (program) => findExecutable(program, { PATH: ownFolders }) ?? findExecutable(program, context.env);
  const programs = {
    fortran: pass,
    c: find("cc1"),
    "c++": find("cc1plus"),
    as: find("as"),
    ld: find("ld"),
    ar: find("ar"),
    objcopy: find("objcopy")
  };
  const systemFolders = implicitArguments.filter(
    (_, index) => ["-I", "-fintrinsic-modules-path"].includes(implicitArguments[index - 1] ?? "")
  );
  const libraryFolders = /^LIBRARY_PATH=(.*)$/m.exec(fortran.text)?.[1]?.split(":") ?? [];
  return { path: file, version, architecture, triple, programs, implicitArguments, systemFolders, libraryFolders };
}
function locate(name, { env }) {
  const chosen = name ?? (env.FC || "gfortran");
  const file = findExecutable(chosen, env);
  if (file) return file;
  if (chosen === "gfortran") throw missingTool(chosen);
  throw new MissingToolError(
    `The compiler "${chosen}", named by ${name ? "the compiler setting" : "$FC"}, was not found. Install it, or give the path of a gfortran with --compiler.`,
    /^gfortran-\d+$/.test(chosen) ? [chosen, "libc6-dev"] : []
  );
}
async function dryRun(driver, language, flags, context) {
  const { stderr } = await runTool(
    [driver, "-###", "-S", ...flags, "-x", language, "/dev/null", "-o", "null.s"],
    context
  );
  const commands = stderr.split("\n").filter((line) => line.startsWith(" "));
  return { text: stderr, commands: commands.map((line) => splitWords(line) ?? []) };
}

export {
  probeCompiler,
  dryRun
};
