// Bundles src/ into the given folder. Third-party code goes to vendor/, where it changes only with its version.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const root = path.dirname(import.meta.dirname);
const outdir = path.resolve(process.argv[2]);
const common = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
};
const vendorFile = (name) => name.replace('@', '').replaceAll('/', '-');

/** A build needs these, and they are small, so they are part of the command's bundle too. */
const INLINED = ['fastest-levenshtein', 'ignore', 'picomatch', 'smol-toml'];
const packages = new Set();

const vendored = (inlined = []) => ({
  name: 'vendored',
  setup(plugin) {
    plugin.onResolve({ filter: /^[^./]/ }, ({ path: name }) => {
      if (isBuiltin(name)) return undefined;
      packages.add(name);
      return inlined.includes(name) ? undefined : { path: `./vendor/${vendorFile(name)}.js`, external: true };
    });
  },
});

async function bundleModules() {
  await build({
    ...common,
    entryPoints: {
      extract: './src/driver/extract.ts',
      action: './src/action/main.ts',
      'action-post': './src/action/post.ts',
      'action-transfer': './src/action/transfer.ts',
    },
    outdir,
    define: { TASK_CODE_DIGEST: JSON.stringify(await digestOfTasks()) },
    plugins: [vendored()],
  });
}

/** One CommonJS file with nothing else to load starts fastest, and V8 can keep its compiled form. */
async function bundleCommands() {
  // esbuild would otherwise copy every member of these for each file that imports them.
  const sharedBuiltins = {
    name: 'shared-builtins',
    setup(plugin) {
      plugin.onResolve({ filter: /^node:(fs|os|path|vm)$/ }, ({ path: name }) => ({
        path: name,
        namespace: 'builtin',
      }));
      plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path: name }) => ({
        contents: `export default process.getBuiltinModule('${name}');`,
      }));
    },
  };
  const bundle = (entry, file, { define, plugins = [], ...more } = {}) =>
    build({
      ...common,
      entryPoints: [entry],
      outfile: path.join(outdir, file),
      format: 'cjs',
      splitting: false,
      minify: true,
      ...more,
      plugins: [sharedBuiltins, ...plugins],
      define: { ...define, 'import.meta.dirname': '__dirname' },
    });
  const TASK_CODE_DIGEST = JSON.stringify(await digestOfTasks());
  const bundleForLoader = async (entry, name, minify) => {
    const { outputFiles } = await bundle(entry, `${name}.js`, {
      define: { TASK_CODE_DIGEST },
      plugins: [vendored(INLINED)],
      legalComments: 'none',
      minify,
      write: false,
    });
    // A script cannot import, so the loader does that for it.
    const code = outputFiles[0].text.replaceAll('import("./vendor/', 'importVendor("./vendor/');
    const text = `(function(module,require,__dirname,importVendor,BUNDLE_DIGEST){\n${code}})\n`;
    const obstacle = /require\("\.\/vendor.*|[^\0-\x7f].*/.exec(text);
    if (obstacle)
      throw new Error(`${name}.js must be ASCII, and take packages with import(): ${obstacle[0].slice(0, 80)}`);
    fs.writeFileSync(path.join(outdir, `${name}.js`), text);
    return createHash('sha256').update(text).digest('hex');
  };
  const digests = {
    driver: await bundleForLoader('./src/driver/main.ts', 'driver', true),
    command: await bundleForLoader('./src/cli/main.ts', 'command', false),
  };
  await bundle('./src/cli/loader.ts', 'loader.cjs', { define: { BUNDLE_DIGESTS: JSON.stringify(digests) } });
  const script = (file, text) =>
    fs.writeFileSync(path.join(outdir, file), `#!/usr/bin/env node\n${text}\n`, { mode: 0o755 });
  fs.mkdirSync(path.join(outdir, 'bin'));
  fs.writeFileSync(path.join(outdir, 'bin/package.json'), '{ "type": "commonjs" }\n');
  const { bin } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  for (const name of Object.keys(bin).filter((each) => !['fortran-build', 'pgextract'].includes(each))) {
    script(`bin/${name}`, `require('../loader.cjs').runDriver('${name}', process.argv.slice(2));`);
  }
  // Intel's names are not in bin/, where a makefile that looks for ifort would find it unasked.
  script('run-driver.cjs', `require('./loader.cjs').runDriver(process.argv[2], process.argv.slice(3));`);
  script('bin/pgextract', `import('../extract.js');`);
  await bundle('./src/cli/unchanged.ts', 'unchanged.cjs');
  // Node starts a CommonJS file sooner than a module, so the installed command is one.
  script(
    'bin/fortran-build',
    `const args = process.argv.slice(2);
if (args[0] === 'cache' && args[1] === 'exec') require('../loader.cjs').runDriver('cache exec', args.slice(2));
else if (!require('../unchanged.cjs').answerIfUnchanged(args)) require('../loader.cjs').runCommand(args);`,
  );
  script('cli.js', `process.getBuiltinModule('module').createRequire(import.meta.url)('./bin/fortran-build');`);
}

/** The script and styles that go into the page of an analysis. */
async function bundlePage() {
  const entryPoints = ['./src/analysis/page/page.ts', './src/analysis/page/page.css'];
  await build({
    ...common,
    entryPoints,
    outdir,
    format: 'iife',
    splitting: false,
    platform: 'browser',
    target: 'es2022',
  });
}

async function digestOfTasks() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['./src/plan/tasks.ts'],
    splitting: false,
    minify: true,
    write: false,
  });
  return createHash('sha256').update(outputFiles[0].contents).digest('hex');
}

async function bundleVendor(names) {
  const entries = {
    name: 'entries',
    setup(plugin) {
      plugin.onResolve({ filter: /^vendor:/ }, ({ path: name }) => ({
        path: name.slice('vendor:'.length),
        namespace: 'vendor',
      }));
      // Names are listed, because `export *` passes on nothing from a CommonJS package.
      plugin.onLoad({ filter: /./, namespace: 'vendor' }, async ({ path: name }) => {
        const names = Object.keys(await import(name)).filter((key) => /^(?!__esModule)\w+$/.test(key));
        return { contents: `export { ${names.join()} } from '${name}';`, resolveDir: root };
      });
    },
  };
  const { metafile } = await build({
    ...common,
    entryPoints: Object.fromEntries(names.map((name) => [vendorFile(name), `vendor:${name}`])),
    outdir: path.join(outdir, 'vendor'),
    minify: true,
    keepNames: true,
    legalComments: 'none',
    metafile: true,
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
    plugins: [entries],
  });
  return Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
}

function writeLicences(folders) {
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'));
    const files = fs.readdirSync(path.join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = files.map((file) =>
      fs
        .readFileSync(path.join(root, folder, file), 'utf8')
        .replaceAll('\r', '')
        .trim(),
    );
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  fs.writeFileSync(
    path.join(outdir, 'vendor', 'LICENSES.txt'),
    `${[...new Set(notices)].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
  );
}

fs.rmSync(outdir, { recursive: true, force: true });
await bundleModules();
await bundleCommands();
writeLicences(await bundleVendor([...packages].sort()));
await bundlePage();
