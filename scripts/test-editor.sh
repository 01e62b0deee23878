#!/usr/bin/env bash
# Packs the extension, installs it in a real VS Code (code-server) and drives that in Chromium. Linux only.
# VS Code is about 800 MB, so it is installed once, outside the checkout: in OWT_VSCODE, or else the user's cache.
set -euo pipefail
cd "$(dirname "$0")/.."

code_server=4.139.1
code_node=24.24.0
home=${OWT_VSCODE:-${XDG_CACHE_HOME:-$HOME/.cache}/owt-vscode}
node_package=node-linux-$(node -p process.arch)

if [ -z "${CHROMIUM:-}" ]; then
  find_chromium() { command -v chromium || command -v google-chrome || command -v chromium-browser; }
  if ! find_chromium >/dev/null; then
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update
    $as_root apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends chromium fonts-dejavu-core
  fi
  CHROMIUM=$(find_chromium)
fi

mkdir -p "$home"
(
  # Another checkout may be installing at this moment.
  flock 9
  [ -f "$home/.ok-$code_server" ] && exit
  echo "Installing VS Code in $home…"
  cd "$home"
  echo '{ "private": true }' >package.json
  npm install --prefix . --ignore-scripts --save-exact --loglevel=error "code-server@$code_server" "$node_package@$code_node"
  (cd node_modules/code-server/lib/vscode && npm install --prefix . --omit=dev --ignore-scripts --loglevel=error)
  touch ".ok-$code_server"
) 9>"$home/.lock"

npm run --silent vsix
OWT_EVERY_PREFIX=1 npx vitest run test/lsp.test.ts --testNamePattern prefix

export CHROMIUM CODE_NODE=$home/node_modules/$node_package/bin/node CODE_SERVER=$home/node_modules/code-server/out/node/entry.js
# Where the system allows it, with no network but loopback, so that the test can neither lean on one nor call home.
if command -v ip >/dev/null && unshare --net ip link set lo up 2>/dev/null; then
  exec unshare --net sh -c 'ip link set lo up && exec node test/editor/drive.js'
fi
exec node test/editor/drive.js
