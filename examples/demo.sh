#!/bin/sh
# Shows and runs each command of the README's examples.
set -eu
cd "$(dirname "$0")/.."
sed -n 's/^\$ //p' README.md | while IFS= read -r command; do
    printf '\n$ %s\n' "$command"
    sh -c "$command" </dev/null
done
