#!/usr/bin/env node
const [first, second, ...rest] = process.argv.slice(2);
if (first === 'cache' && second === 'exec') process.getBuiltinModule('module').createRequire(import.meta.url)('./loader.cjs').main('cache exec', rest);
else await import('./main.js');
