#!/usr/bin/env bash
# Prints whether a tag is the highest release of version 1. Only that one may move v1: a fix for an older release must not.
set -euo pipefail
highest=$(git tag --list | grep -E '^v1\.[0-9]+\.[0-9]+$' | sort --version-sort | tail -n 1)
[[ $1 == "$highest" ]] && echo true || echo false
