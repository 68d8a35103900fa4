#!/usr/bin/env bash
# Builds, serves and tests Lambda Ledger. Needs Go and Node, and installs the rest into node_modules/ and .cache/.
set -euo pipefail
cd "$(dirname "$0")"
PATH="$PWD/node_modules/.bin:$PATH"

readonly GOLANGCI_VERSION=v2.15.0

fail() {
  echo "build.sh: $*" >&2
  exit 1
}

check_tools() {
  command -v go >/dev/null || fail "Go is missing. Install Go $(awk '$1 == "go" { print $2 }' go.mod) or later from https://go.dev/dl/."
  command -v npm >/dev/null || fail "Node is missing. Install Node 20 or later from https://nodejs.org/."
  node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' || fail "Node $(node -v) is too old. Install Node 20 or later."
}

# Without --ignore-scripts, npm would run this script again. The last two flags undo what an outer npm may pass down.
install_packages() {
  npm ci --ignore-scripts --include=dev --no-dry-run --no-global
  cp package-lock.json node_modules/.installed
}

generate_types() {
  go run ./core/api/internal/describe >web/engine/types.gen.ts
}

prepare() {
  check_tools
  cmp -s package-lock.json node_modules/.installed || install_packages
  generate_types
}

# npm runs this before it packs and after it installs, when node_modules/ is in use and must not be replaced.
package() {
  check_tools
  npm ls --include=dev --no-global >/dev/null 2>&1 || install_packages
  generate_types
  build
}

# Node 20 cannot run TypeScript, so a tool is bundled first.
tool() {
  esbuild "web/$1.ts" --bundle --platform=node --format=esm --packages=external --log-level=warning --outfile=".cache/$1.mjs"
  echo ".cache/$1.mjs"
}

# Go leaves the module alone if it is up to date. Inlining only where the time goes makes it 8% smaller.
compile_engine() {
  local flags=(-gcflags=all=-l) package
  for package in runtime internal/runtime/... math/... slices cmp gonum.org/v1/gonum/{floats,internal/asm/...} \
    ./core/internal/{formula,dynamics,doubt,futures,scoring,scheduling,search,perron,growth,spending,sorted} ./core/trend; do
    flags+=("-gcflags=$package=")
  done
  GOOS=js GOARCH=wasm go build "${flags[@]}" -trimpath -ldflags='-s -w' -o .cache/engine.wasm ./wasm
}

build() {
  compile_engine
  rm -rf dist
  mkdir dist
  go run ./core/api/internal/describe schema >dist/model.schema.json
  tsc -p web/entries/tsconfig.types.json
  node "$(tool tools/build)"
}

golangci() {
  local folder="$PWD/.cache/golangci-lint-$GOLANGCI_VERSION"
  if [[ ! -x $folder/golangci-lint ]]; then
    echo "Building golangci-lint $GOLANGCI_VERSION. The first time takes a few minutes."
    env -u GOOS -u GOARCH GOBIN="$folder" go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$GOLANGCI_VERSION"
  fi
  "$folder/golangci-lint" "$1" --config .config/golangci.yml "${@:2}"
}

lint() {
  golangci run ./...
  GOOS=js GOARCH=wasm golangci run ./wasm/...
  biome ci --config-path .config/biome.json --error-on-warnings web
  tsc -p web
  node "$(tool tools/lint)"
}

format() {
  gofmt -w core wasm
  biome check --config-path .config/biome.json --write web
}

unit_tests() {
  compile_engine
  node --enable-source-maps --test-reporter=spec "$(tool tools/unit)" "$@"
}

# Sets CHROMIUM, or leaves it empty to use Playwright's own browser.
find_chromium() {
  if [[ -n ${CHROMIUM:-} ]]; then
    CHROMIUM=$(command -v "$CHROMIUM") || fail "CHROMIUM does not name a program. Correct it, or unset it."
    return
  fi
  for name in chromium chromium-browser google-chrome google-chrome-stable; do
    if CHROMIUM=$(command -v "$name"); then return; fi
  done
  echo "No Chromium is on PATH, so one will be installed."
  if [[ $(id -u) == 0 ]] && grep -qs '^ID=debian' /etc/os-release; then
    apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null
    CHROMIUM=$(command -v chromium) && return
  fi
  playwright install chromium || fail "Chromium could not be installed. Install Chromium or Chrome, and put it on PATH or in CHROMIUM."
}

browser_tests() {
  find_chromium
  CHROMIUM=$CHROMIUM playwright test --config web/tests/playwright.config.js "$@"
}

# The unit tests use one core, so everything else runs beside them.
all_tests() {
  compile_engine
  unit_tests >.cache/unit.log 2>&1 &
  local unit=$! status=0
  lint
  go test ./...
  build
  browser_tests || status=$?
  wait "$unit" || status=$?
  cat .cache/unit.log
  return "$status"
}

bench() {
  [[ ${1:-r} != r ]] || command -v Rscript >/dev/null || fail "R is missing. Install it (r-base-core on Debian), or run ./build.sh bench scaling or page."
  find_chromium
  CHROMIUM=$CHROMIUM node "$(tool bench/main)" "$@"
}

case "${1:-build}" in
  build) prepare; build ;;
  serve) prepare; build; exec node "$(tool tools/serve)" ;;
  test) prepare; all_tests ;;
  unit) prepare; unit_tests "${@:2}" ;;
  browser) prepare; build; browser_tests "${@:2}" ;;
  bench) prepare; build; bench "${@:2}" ;;
  package) package >&2 ;; # keeps the output of npm pack --json readable
  lint) prepare; lint ;;
  format) prepare; format ;;
  *) fail "usage: ./build.sh [build | serve | test | unit [PATTERN] | browser [PATTERN] | bench [r | searches | scaling | page] | package | lint | format]" ;;
esac
