export default {
  files: ['test/**/*.test.js'],
  // Each file already runs its tests side by side.
  concurrency: 2,
  nodeArguments: ['--import=tsx'],
  workerThreads: false,
  // This is the longest silence allowed, and building a container image is silent.
  timeout: '15m',
};
