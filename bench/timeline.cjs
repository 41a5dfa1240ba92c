// Loaded into a build with `node -r`. It writes when each compile or link started and ended, in seconds since the process began.
const childProcess = require('node:child_process');
const fs = require('node:fs');

const { spawn } = childProcess;
const times = [];
childProcess.spawn = (program, args, options) => {
  const start = process.uptime();
  const child = spawn(program, args, options);
  if (options.cwd?.includes('/.work/')) child.once('exit', () => times.push(start, process.uptime()));
  return child;
};
process.on('exit', () => fs.writeFileSync(process.env.TIMELINE_FILE, JSON.stringify([0, ...times, process.uptime()])));
