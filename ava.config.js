export default {
  files: ['test/**/*.test.js'],
  nodeArguments: ['--import=tsx'],
  workerThreads: false,
  // This is the longest silence allowed, and building a container image is silent.
  timeout: '15m',
};
