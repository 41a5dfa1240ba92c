#!/usr/bin/env node
require('./loader.cjs').runDriver(process.argv[2], process.argv.slice(3));
