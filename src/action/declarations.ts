import * as fields from '../support/fields.ts';

interface InputDeclaration {
  field: fields.Field<unknown>;
  help: string;
  /** As action.yml gives it. */
  default?: string;
}

/** None can be taken for an option of apt-get, or ask it to remove a package, as a last hyphen does. */
const debianPackages = fields.field('names of Debian packages, such as libgsl-dev', (value) => {
  const names = String(value)
    .split(/[\s,]+/)
    .filter(Boolean);
  return names.every((name) => /^[a-z\d][a-z\d+.-]*[a-z\d+](:[a-z\d]+)?(=[\w.+:~-]*\w)?$/.test(name))
    ? names
    : undefined;
});

const RELEASE_STEPS = ['draft', 'publish'] as const;

/** The Action's own inputs. Every setting is an input too. */
export const ACTION_INPUTS = {
  'working-directory': { field: fields.text, help: "The project's folder, relative to the workspace", default: '.' },
  command: {
    field: fields.oneOf('ci', 'build', 'test', 'package'),
    help: 'ci, build, test or package',
    default: 'ci',
  },
  run: {
    field: fields.text,
    help: 'Your own build command, for bash, with the PGI drivers on the path and the cache around it. With tp, all that it compiles is unified. It replaces the pipeline, except that binary names programs to package',
  },
  toolchain: {
    field: fields.oneOf('auto', 'container', 'host'),
    help: "container runs in the image, and host uses the runner's compilers, installing missing ones. auto takes the host for a compiler that only the runner has, and otherwise the container if docker or podman answers",
    default: 'auto',
  },
  image: {
    field: fields.matching('the name of an image, such as ghcr.io/org/fortran-build:1', /^[a-z\d][\w./:@-]*$/i),
    help: "The image to run. By default the one published for this version of the Action. If it cannot be pulled, the Action's Dockerfile is built, unless the run releases",
  },
  packages: {
    field: debianPackages,
    help: 'Debian packages to install first, in the container or on the runner, with blanks or commas between them',
  },
  cache: { field: fields.flag, help: 'Whether to restore and save the build cache', default: 'true' },
  'cache-key': { field: fields.text, help: 'Text to add to the cache key. Change it to start from an empty cache' },
  'cache-timeout': {
    field: fields.seconds,
    help: 'Seconds allowed for restoring the cache, and for saving it',
    default: '60',
  },
  upload: { field: fields.flag, help: 'Whether to upload the package and the reports as artifacts', default: 'true' },
  'artifact-name': {
    field: fields.matching(
      'a name of up to 200 characters without " : < > | * ? \\ /',
      /^[^":<>|*?\\/\p{Cc}]{1,200}$/u,
    ),
    help: "The package artifact's name. The reports get -reports after it. By default the package's name and the job's matrix values",
  },
  release: {
    field: fields.field(
      'true, false, draft or publish',
      (value) =>
        RELEASE_STEPS.find((step) => step === String(value).toLowerCase()) ??
        (fields.flag.parse(value) ? 'true' : 'false'),
    ),
    help: 'With true, a run for a tag attaches the archives and checksums to its GitHub release, and publishes that. draft only attaches them, and publish builds nothing and only publishes',
    default: 'false',
  },
  token: {
    field: fields.text,
    help: 'The token for the release. It needs contents: write',
    default: '${{ github.token }}',
  },
  matrix: {
    field: fields.text,
    help: "The job's matrix values, which keep its cache and artifacts apart. Leave it unset",
    default: '${{ toJSON(matrix) }}',
  },
} satisfies Record<string, InputDeclaration>;

export const ACTION_OUTPUTS = {
  'package-path': "The package's absolute path",
  'package-digest': "The package's SHA-256, in hexadecimal",
  'artifact-id': 'The id of the artifact that holds the package',
  'artifact-name': 'The name of that artifact',
  'release-url': 'The address of the release that the files were attached to',
  'cache-hit': 'true if a cache was restored',
  'compiled-count': 'How many sources were compiled',
  'tests-passed': 'How many test runs passed',
  'tests-failed': 'How many test runs failed or timed out',
  'tests-skipped': 'How many test runs were skipped',
  'result-file': 'The path of the JSON result',
};
