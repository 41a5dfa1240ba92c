import {
  Session
} from "./chunk-V4WJEQIQ.js";
import {
  emptyResult
} from "./chunk-RTLFQ2WA.js";
import {
  COMMAND_STAGES
} from "./chunk-3KZ7VAOI.js";
import "./chunk-FV4KHUII.js";
import {
  SETTING_LIST,
  parseNamed,
  parseSettings
} from "./chunk-3IJXKB3M.js";
import {
  describeFailure
} from "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
import {
  flag,
  text
} from "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import {
  toolVersion
} from "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import {
  didYouMean
} from "./chunk-6ZCMHRYH.js";
import {
  report
} from "./chunk-NDZQPHFK.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/cli/arguments.ts
import path from "node:path";
import yargs from "./vendor/yargs.js";
var COMMANDS = {
  ci: ["[project]", "Build, test and package"],
  build: ["[project]", "Build the programs, libraries and tests"],
  test: ["[project]", "Build, and run the tests"],
  package: ["[project]", "Build, and write an archive that runs without a compiler"],
  install: ["[project]", "Build, and put what a package holds under --prefix"],
  run: ["[program]", "Build, and run a program. Its arguments follow --"],
  exec: ["[project]", "Run the command after -- with the PGI drivers on the path"],
  explain: ["<file>", "Say why a file was last compiled"],
  init: ["[project]", "Write a starting fortran-build.toml, or convert another project file"],
  clean: ["[project]", "Remove fortran-out"],
  cache: ["[action]", "Show the cache (info), shrink it (prune), empty it (clear) or run a compiler through it (exec)"],
  targets: ["", "List the CPU targets"],
  doctor: ["[project]", "Check the tools, or list a project's legacy extensions"]
};
function settingsOf(command) {
  const stages = command === "run" ? ["build"] : COMMAND_STAGES[command] ?? [];
  const named = { explain: ["profile"], cache: ["cache-size"], doctor: ["compiler", "dialect", "profile"], exec: ["compiler"] }[command] ?? [];
  return SETTING_LIST.filter(
    ([name, { stage, alsoForRun }]) => stages.includes(stage) || named.includes(name) || alsoForRun && command === "run"
  );
}
function parseArguments(args) {
  const parser = yargs(args).scriptName("fortran-build").usage("Turns a Fortran project into a tested, portable, fast release.\n\nUsage: fortran-build <command> [options]").locale("en").parserConfiguration({
    "camel-case-expansion": false,
    "dot-notation": false,
    "nargs-eats-options": true,
    "parse-numbers": false,
    "parse-positional-numbers": false,
    "populate--": true
  }).option("json", { type: "boolean", describe: "Print one JSON result on stdout, and all else on stderr" }).version(toolVersion()).alias("h", "help").strict().demandCommand(1, 'Name a command. "fortran-build ci" builds, tests and packages.').wrap(Math.min(120, process.stdout.columns || 100)).exitProcess(false).fail((message) => {
    throw new UsageError(describeMistake(message, args));
  });
  for (const [name, [operand, summary]] of Object.entries(COMMANDS)) {
    parser.command(`${name} ${operand}`.trim(), summary, (builder) => addOptions(builder, name));
  }
  const parsed = parser.parseSync();
  if (parsed.help || parsed.version || args.at(-1) === "help" && !args.includes("--")) return void 0;
  const command = parsed._[0];
  const rest = parsed["--"] ?? [];
  if (rest.length > 0 && command !== "run" && command !== "exec")
    throw new UsageError('Only "run" and "exec" take arguments after --.');
  const valueOf = (name) => {
    const value = parsed[name];
    return Array.isArray(value) ? name === "flags" ? value.join(" ") : ["binary", "filter"].includes(name) ? value : value.at(-1) : value;
  };
  return {
    command,
    location: path.resolve(valueOf("project") ?? "."),
    settings: parseSettings(valueOf, (name) => `--${name}`),
    operand: parsed.program ?? parsed.file ?? parsed.action,
    rest,
    update: parsed.update === true,
    prefix: parsed.prefix === void 0 ? void 0 : path.resolve(parseNamed(text, valueOf("prefix"), "--prefix")),
    projectArgument: valueOf("project"),
    resultFile: valueOf("result-file")
  };
}
function addOptions(builder, command) {
  if (command === "install")
    builder.option("prefix", { type: "string", nargs: 1, demandOption: true, describe: "The folder to install in" });
  if (command === "test") builder.option("update", { type: "boolean", describe: "Rewrite the tests' expected output" });
  if (command === "exec")
    builder.option("result-file", { type: "string", nargs: 1, describe: "Write the JSON result to this file" });
  if (command in COMMAND_STAGES) {
    builder.option("result-file", { type: "string", nargs: 1, describe: "Also write the JSON result to this file" });
    builder.option("events", {
      type: "boolean",
      conflicts: "json",
      describe: "Print progress as one JSON value a line on stdout, and nothing else"
    });
  }
  if (command === "run" || command === "explain") {
    builder.option("project", {
      type: "string",
      nargs: 1,
      describe: "The project's folder or file",
      defaultDescription: "."
    });
  }
  for (const [name, { field, help, defaultText, alias }] of settingsOf(command)) {
    const kind = field === flag ? { type: "boolean" } : { type: "string", nargs: 1 };
    builder.option(name, { ...kind, describe: help, defaultDescription: defaultText || void 0, alias });
  }
}
function describeMistake(message, args) {
  const command = args.find((word2) => Object.hasOwn(COMMANDS, word2));
  const unknown = /^Unknown (?:argument|command)s?: ([^,]+)/.exec(message)?.[1];
  const help = ` See "fortran-build ${command ? `${command} ` : ""}--help".`;
  if (unknown === void 0) return `${message.replace(/\.?$/, ".")}${help}`;
  const word = args.find((each) => !each.startsWith("-"));
  if (!command && word) return `Unknown command "${word}".${didYouMean(word, Object.keys(COMMANDS))}${help}`;
  const options = [
    "json",
    "update",
    "events",
    "result-file",
    ...command ? settingsOf(command).map(([name2]) => name2) : []
  ];
  const written = args.find((each) => each === unknown || each.startsWith("-") && each.includes(unknown)) ?? unknown;
  if (!written.startsWith("-")) return `Unexpected argument "${written}".${help}`;
  const name = written.split("=")[0];
  return `Unknown option ${name}.${didYouMean(
    name,
    options.map((option) => `--${option}`)
  )}${help}`;
}

// src/cli/main.ts
var pipeline = async () => (await import("./pipeline-GRKCOGQX.js")).pipelineCommand;
var HANDLERS = {
  ci: pipeline,
  build: pipeline,
  test: pipeline,
  package: pipeline,
  install: pipeline,
  run: async () => (await import("./run-O345WBGE.js")).runCommand,
  exec: async () => (await import("./exec-Q4CEPJFZ.js")).execCommand,
  explain: async () => (await import("./explain-PC3HFTI6.js")).explainCommand,
  init: async () => (await import("./init-WA5RH75R.js")).initCommand,
  clean: async () => (await import("./clean-Y7H7QSKW.js")).cleanCommand,
  cache: async () => (await import("./cache-JEFF5JIL.js")).cacheCommand,
  targets: async () => (await import("./targets-QOBF45UE.js")).targetsCommand,
  doctor: async () => (await import("./doctor-ZUGOUQS3.js")).doctorCommand
};
async function main(args) {
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const isGiven = (flag2) => own.includes(flag2) || own.includes(`${flag2}=true`);
  const session = new Session({ json: isGiven("--json"), events: isGiven("--events") });
  try {
    const invocation = parseArguments(args);
    if (!invocation) return 0;
    if (process.platform !== "linux") throw new UsageError("fortran-build runs on Linux only. Use its container here.");
    const handler = await HANDLERS[invocation.command]();
    return session.exitCode(await handler(invocation, session));
  } catch (error) {
    if (session.context.signal.aborted) return session.exitCode(1);
    const { exitCode, diagnostics } = describeFailure(error);
    report(session.context, diagnostics);
    session.answer({ ...emptyResult(), ok: false, exitCode, diagnostics }, "");
    return exitCode;
  }
}
process.exitCode = await main(process.argv.slice(2));
