import path from 'node:path';
import { execaSync } from 'execa';
import { buildCopy, LEVELS, printTable, ROOT } from './support.js';

/** Compares the machine code of a unified build, stubs and selector included, with that of one build per target. */
export function measureCulling(folders) {
  const own = ['heat', 'shapes'].map((name) => path.join(ROOT, 'test-projects', name));
  const rows = [...own, ...folders.map((folder) => path.resolve(process.env.INIT_CWD ?? '.', folder))].map((folder) => {
    const [unified, ...single] = [LEVELS.join(), ...LEVELS].map((targets) =>
      codeBytes(buildCopy(folder, '--tp', targets)[0]),
    );
    const copies = single.reduce((total, bytes) => total + bytes);
    const name = folder.split('/').slice(-2).join('/');
    return [name, single[0], copies, unified, `${(100 * (1 - unified / copies)).toFixed(0)}%`];
  });
  printTable(
    'Culling: bytes of machine code',
    ['Project', 'x86-64 alone', 'Three full copies', 'Unified', 'Saved'],
    rows,
  );
}

/** An archive is linked into one object first, as a program would link it, so that it counts one selector. */
function codeBytes({ kind, path: file }) {
  const linked = kind === 'static-library' ? `${file}.o` : file;
  if (linked !== file) execaSync('ld', ['-r', '--whole-archive', file, '-o', linked]);
  const sections = execaSync('size', ['-A', linked]).stdout.matchAll(/^\.text\S*\s+(\d+)/gm);
  return [...sections].reduce((total, [, bytes]) => total + Number(bytes), 0);
}
