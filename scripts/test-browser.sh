#!/usr/bin/env bash
# Tests the report in a real Chromium, and installs Debian's if there is none. CHROMIUM names another.
set -euo pipefail
cd "$(dirname "$0")/.."

find_chromium() { command -v chromium || command -v chromium-browser || command -v google-chrome; }

if [ -z "${CHROMIUM:-}" ] && ! find_chromium >/dev/null; then
  if ! command -v apt-get >/dev/null; then
    echo "There is no Chromium here. Install it, or set CHROMIUM to its path." >&2
    exit 2
  fi
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -q
  # Labels are measured in real fonts, Chinese and Japanese among them.
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends \
    chromium fonts-liberation fonts-wqy-microhei
fi

CHROMIUM=${CHROMIUM:-$(find_chromium)}
export CHROMIUM
node scripts/build.js
npx vitest run --config test/browser/vitest.config.js "$@"
