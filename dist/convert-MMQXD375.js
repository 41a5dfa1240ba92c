import {
  MANIFEST,
  OUTPUT_FOLDER,
  findExpandedTwins,
  hasMainFunction,
  languageOfSource,
  readManifest,
  splitWords
} from "./chunk-FWXXYGF5.js";
import "./chunk-CQCSKLMZ.js";
import {
  isInside
} from "./chunk-EG72R5NB.js";
import {
  backEndOf,
  languageOf,
  normalizeText,
  note,
  report
} from "./chunk-5VVJE7RX.js";
import {
  memoize,
  unique
} from "./chunk-LELQUEFQ.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import "./chunk-XN4UW7DR.js";
import {
  UsageError,
  errorAt,
  warningAt
} from "./chunk-KQHWVVT6.js";

// src/project/fpm/executables.ts
import path2 from "node:path";

// src/project/fpm/sources.ts
import path from "node:path";
function sourcesIn(pack, folder, recursive) {
  const all = filesIn(pack, folder, recursive);
  const twins = findExpandedTwins(all, (file) => pack.files.read(path.resolve(pack.root, file)).toString("latin1"));
  return all.filter((file) => !twins.has(file));
}
function filesIn(pack, folder, recursive) {
  const { root, manifest, sections, files } = pack;
  const base = path.join(manifest.folder, folder);
  if (!files.isFolder(path.resolve(root, base))) return [];
  const extra = (sections.preprocess?.get("cpp")?.suffixes ?? []).map(
    (suffix) => suffix.replace(/^\.?/, ".").toLowerCase()
  );
  const suffixes = [".f90", ".f", ".c", ".cpp", ...pack.expandsTemplates ? [".fypp"] : [], ...extra];
  return files.list(path.resolve(root, base)).filter(({ name }) => !name.startsWith(".") && name !== OUTPUT_FOLDER).flatMap((entry) => {
    const file = path.join(base, entry.name);
    if (entry.isDirectory()) return recursive ? filesIn(pack, path.join(folder, entry.name), true) : [];
    if (!suffixes.includes(path.extname(file).toLowerCase()) || !files.isFile(path.resolve(root, file))) return [];
    if (languageOf(file) || pack.expandsTemplates && file.endsWith(".fypp")) return file;
    throw new UsageError(
      `${file} has a suffix that is not known for Fortran. Rename it to .F90.`,
      manifest.file.placeOf(["preprocess", "cpp", "suffixes"])
    );
  }).sort();
}
function libraryOf(pack) {
  const { root, manifest, sections, files } = pack;
  const { "source-dir": folder = "src", "include-dir": include = ["include"] } = sections.library ?? {};
  return {
    sources: sourcesIn(pack, folder, true),
    include: include.map((each) => path.join(manifest.folder, each)).filter((each) => files.isFolder(path.resolve(root, each)))
  };
}
function languageSettings({
  manifest,
  sections,
  family
}) {
  const {
    "implicit-typing": typing,
    "implicit-external": external,
    "source-form": form = "free"
  } = sections.fortran ?? {};
  const cpp = sections.preprocess?.get("cpp");
  const { singleImage, explicitInterfaces } = backEndOf({ family }).flags;
  return {
    flags: [
      ...typing ? [] : ["-fimplicit-none"],
      ...singleImage,
      ...external ? [] : explicitInterfaces,
      ...form === "default" ? [] : [`-f${form}-form`],
      ...form === "free" ? [] : ["-ffixed-line-length-72"],
      ...cpp ? ["-cpp"] : []
    ],
    defines: (cpp?.macros ?? []).map(
      (macro) => asShellLeavesIt(macro.replace(/=\s*\{\s*version\s*\}$/, `=${manifest.version}`))
    )
  };
}
function asShellLeavesIt(macro) {
  const words = splitWords(macro);
  return words?.length === 1 ? words[0] : macro;
}
function otherPreprocessors({ manifest, sections, expandsTemplates }) {
  return [...sections.preprocess?.keys() ?? []].filter((name) => name !== "cpp").map((name) => {
    const instead = name === "fypp" && expandsTemplates ? " Files that end in .fypp are expanded, with the macros of cpp." : "";
    return warningAt(
      manifest.file.placeOf(["preprocess", name]),
      `The table of the preprocessor ${name} is ignored, as under fpm.${instead}`
    );
  });
}

// src/project/fpm/executables.ts
var KINDS = [
  { kind: "program", key: "executable", folder: "app", auto: "auto-executables", suffix: "" },
  { kind: "example", key: "example", folder: "example", auto: "auto-examples", suffix: "-demo" },
  { kind: "test", key: "test", folder: "test", auto: "auto-tests", suffix: "-test" }
];
function findExecutables(pack) {
  const { root, manifest, sections, files } = pack;
  const isMain = memoize((file) => holdsProgram(pack, file));
  const problems = [];
  const executables = KINDS.flatMap(({ kind, key, folder, auto, suffix }) => {
    const usual = files.isFile(path2.join(root, folder, "main.f90")) ? [{ name: manifest.name + suffix }] : [];
    const declared = sections[key] ?? usual;
    const finds = sections.build?.[auto] ?? true;
    const pool = unique([
      ...finds ? sourcesIn(pack, folder, true) : [],
      ...declared.flatMap((target) => sourcesIn(pack, target["source-dir"] ?? folder, false))
    ]);
    const named = declared.flatMap(
      ({ name, "source-dir": own = folder, main: file = "main.f90", link = [] }, index) => {
        const written = path2.join(own, file);
        const main = pool.find((each) => each.toLowerCase() === written.toLowerCase()) ?? written;
        if (files.isFile(path2.resolve(root, main))) return { name, main, link };
        problems.push(
          errorAt(manifest.file.placeOf([key, index]), `The main file of "${name}", ${main}, does not exist.`)
        );
        return [];
      }
    );
    const others = pool.filter((file) => !named.some(({ main }) => main === file));
    const found = others.flatMap(
      (main) => finds && isMain(main) ? { name: path2.parse(main).name, main, link: [] } : []
    );
    const helpers = others.filter((file) => !isMain(file));
    return [...named, ...found].map((each) => ({
      ...each,
      kind,
      sources: helpers.filter((file) => isInside(path2.dirname(each.main), file))
    }));
  });
  if (problems.length > 0) throw new UsageError(problems);
  return executables;
}
function holdsProgram({ root, files }, file) {
  const text = normalizeText(files.read(path2.resolve(root, file))).toString("latin1");
  if (languageOfSource(file) !== "fortran") return hasMainFunction(text);
  return /^[ \t]*(program[ \t]+[a-z]\w*[ \t]*([;!&]|$)|end[ \t]*program\b)/im.test(text);
}

// src/project/fpm/features.ts
function applyFeatures({ file, name, sections, features, profiles }, choice) {
  const { profile } = choice;
  const isUsual = profile === void 0 || profile === "debug" || profile === "release";
  const chosen = /* @__PURE__ */ new Set([
    ...isUsual && !choice.features ? profiles.get("default") ?? [] : [],
    ...profile === void 0 || isUsual && choice.features ? [] : profiles.get(profile) ?? [],
    ...choice.features ?? []
  ]);
  const platform = ["linux", ...backEndOf(choice).fpmNames];
  const variantsOf = (feature) => [
    feature,
    ...platform.flatMap((key) => feature[key] ?? []).flatMap(variantsOf)
  ];
  let result = sections;
  for (const wanted of chosen) {
    const feature = features.get(wanted);
    if (!feature && (wanted === "debug" || wanted === "release")) continue;
    if (!feature)
      throw new UsageError(
        `"${name}" has no feature "${wanted}".${didYouMean(wanted, features.keys())}`,
        file.placeOf(["features"])
      );
    for (const variant of variantsOf(feature)) {
      for (const required of variant.requires ?? []) chosen.add(required);
      result = merge(result, variant);
    }
  }
  return result;
}
function merge(base, extra) {
  if (base === void 0 || extra === void 0) return extra ?? base;
  if (Array.isArray(base)) return base.concat(extra);
  if (typeof base !== "object" || typeof extra !== "object") return extra;
  const entriesOf = (value) => value instanceof Map ? [...value] : Object.entries(value);
  const merged = new Map(entriesOf(base));
  for (const [key, value] of entriesOf(extra)) merged.set(key, merge(merged.get(key), value));
  return base instanceof Map ? merged : Object.fromEntries(merged);
}

// src/project/fpm/convert.ts
async function convertFpm(root, choice, context) {
  const manifest = await readManifest(root, ".", context.files);
  if (!manifest) throw new UsageError(`${MANIFEST} cannot be read.`);
  const sections = applyFeatures(manifest, choice);
  const pack = {
    root,
    manifest,
    sections,
    family: choice.family,
    files: context.files,
    expandsTemplates: true
  };
  const executables = findExecutables(pack);
  const { sources, include } = libraryOf(pack);
  const library = sources.filter((file2) => !holdsProgram(pack, file2) && !executables.some(({ main }) => main === file2));
  if (library.length + executables.length + include.length === 0 && !sections.library)
    throw new UsageError("This package has no library and no program. Put sources in src/ or app/.", {
      file: MANIFEST
    });
  noteIgnored(sections, context);
  report(context, otherPreprocessors(pack));
  const language = languageSettings(pack);
  const hasProgram = executables.some(({ kind }) => kind === "program");
  const project = [
    {
      name: manifest.name,
      kind: library.length > 0 ? libraryKind(sections, hasProgram) : "objects",
      sources: library,
      ...language
    },
    ...executables.map(({ kind, name, ...rest }) => ({
      name: `${kind}-${name}`,
      output: name,
      kind,
      ...rest,
      sources: rest.sources.filter((file2) => !library.includes(file2)),
      depends: [manifest.name],
      ...language
    }))
  ];
  const all = unique([...library, ...executables.flatMap((each) => [each.main, ...each.sources])]);
  const file = ["c", "c++"].map((each) => ({
    match: all.filter((source) => languageOf(source) === each),
    "c-flags": sections[each === "c" ? "c-flags" : "cxx-flags"]
  })).filter((table) => table.match.length > 0 && table["c-flags"]);
  const own = [sections.executable, sections.example, sections.test].flatMap(
    (targets = []) => targets.map(({ dependencies }) => dependencies)
  );
  const profiles = [...manifest.profiles.keys()].filter((name) => !["debug", "release", "plain"].includes(name));
  return asToml({
    format: 1,
    name: manifest.name,
    version: manifest.version,
    // Under fpm only the metapackage turns it on.
    openmp: "off",
    flags: sections.flags,
    include,
    link: sections.build?.link,
    "package-modules": sections.install?.["module-dir"],
    "package-tests": sections.install?.test,
    "link-flags": sections["link-time-flags"],
    "module-paths": sections.build?.["external-modules"] && ["/usr/include"],
    dependencies: sections.dependencies,
    "dev-dependencies": own.reduce(merge, sections["dev-dependencies"]),
    profiles: profiles.length > 0 ? Object.fromEntries(profiles.map((name) => [name, { inherits: "plain" }])) : void 0,
    file,
    project
  });
}
function libraryKind({ library, install }, hasProgram) {
  const types = library?.type ?? [];
  if (types.includes("shared")) return types.includes("static") ? "both" : "shared";
  return hasProgram && !install?.library && !types.includes("static") ? "objects" : "static";
}
function noteIgnored({ build, library, preprocess }, context) {
  const ignored = Object.entries({
    "build.module-naming": build?.["module-naming"],
    "library.build-script": library?.["build-script"],
    "preprocess.cpp.directories": preprocess?.get("cpp")?.directories
  }).flatMap(([key, value]) => value ? key : []);
  if (ignored.length > 0) note(context, `These settings of ${MANIFEST} have no effect here: ${listOf(ignored)}.`);
}
function asToml(value) {
  if (Array.isArray(value)) return value.map(asToml);
  if (typeof value !== "object" || value === null) return value;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const isSaid = (each) => each !== void 0 && !(Array.isArray(each) && each.length === 0);
  return Object.fromEntries(entries.filter(([, each]) => isSaid(each)).map(([key, each]) => [key, asToml(each)]));
}
export {
  convertFpm
};
