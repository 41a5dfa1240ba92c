name: Release

on:
  push:
    tags: ['v1.[0-9]+.[0-9]+']

permissions: {}

concurrency: release

jobs:
  image:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: read
      packages: write
    outputs:
      newest: ${{ steps.names.outputs.newest }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - name: Check that the tag, the version and dist/ agree
        run: |
          test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
          npm ci --ignore-scripts
          node scripts/bundle.js .build/dist
          diff -rq dist .build/dist
      - id: names
        run: |
          tag=$(npx tsx scripts/image-tag.js)
          newest=$(bash scripts/is-newest-tag.sh "$GITHUB_REF_NAME")
          printf '%s\n' "image=ghcr.io/${GITHUB_REPOSITORY,,}" "tag=$tag" "newest=$newest" >> "$GITHUB_OUTPUT"
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - uses: docker/login-action@v3
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - uses: docker/build-push-action@v6
        with:
          context: .
          platforms: linux/amd64,linux/arm64
          push: true
          labels: org.opencontainers.image.source=${{ github.server_url }}/${{ github.repository }}
          tags: |
            ${{ steps.names.outputs.image }}:${{ steps.names.outputs.tag }}
            ${{ steps.names.outputs.image }}:${{ github.ref_name }}
            ${{ steps.names.outputs.newest == 'true' && format('{0}:v1,{0}:latest', steps.names.outputs.image) || '' }}

  # The tag moves last, so that nobody gets an Action whose image is not there yet.
  major-tag:
    needs: image
    if: needs.image.outputs.newest == 'true'
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - run: |
          git tag --force v1
          git push --force origin refs/tags/v1
