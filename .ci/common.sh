# Sourced by every script here: goes to the root, and gives the helpers that they share.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD

# One target folder for all, so that the dependencies are built once. Debug information would only cost time.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
export CARGO_PROFILE_DEV_DEBUG=${CARGO_PROFILE_DEV_DEBUG:-0}
tools=$CARGO_TARGET_DIR/tools

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# need COMMAND...: installs each one that is missing, from the Debian package of its name.
need() {
    local missing=() name
    for name; do command -v "$name" >/dev/null || missing+=("$name"); done
    if ((${#missing[@]})); then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"
    fi
}

# hold RECORD FRESH [--write]: fails with the difference between the two files, or renews the record.
hold() {
    if [[ ${3:-} == --write ]]; then
        cp "$2" "$1"
    elif ! diff -u "$1" "$2"; then
        echo "$1 is out of date. If the change is meant, run: .ci/$(basename "$0") --write" >&2
        return 1
    fi
}
