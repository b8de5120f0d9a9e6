#!/usr/bin/env bash
# Lints and type-checks the scripts in the pages' folders. Without the tools it says so and passes, unless CI=true.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

skip() {
  echo "The pages' scripts are not checked: $1" >&2
  [[ ${CI:-} == true ]] && exit 1 || exit 0
}

if ! command -v npm >/dev/null || ! node -e 'process.exit(parseInt(process.versions.node) < 18 ? 1 : 0)'; then
  skip "that needs Node.js 18 or newer, with npm."
fi

# TypeScript passes over a script that does not ask to be checked.
unchecked=$(grep -rL --include='*.js' '^// @ts-check$' src/main/resources/dashboard/*/ || true)
if [[ -n $unchecked ]]; then
  printf 'These must start with // @ts-check:\n%s\n' "$unchecked" >&2
  exit 1
fi

if ! cmp -s package-lock.json node_modules/installed-lock.json; then
  npm ci --ignore-scripts --no-audit --no-fund --loglevel=error --fetch-retries=0 ||
    skip "npm could not install Biome and TypeScript."
  cp package-lock.json node_modules/installed-lock.json
fi
npm run --silent check
