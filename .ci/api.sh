#!/usr/bin/env bash
# Compares the public items of each library with its listing in api/. `--update` rewrites those.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=target/tools
cargo install --quiet --locked --debug --root "$tools" cargo-public-api@0.52.0

for crate in lr-core lr-runtime; do
    # Rustdoc's JSON is not yet stable.
    RUSTC_BOOTSTRAP=1 cargo rustdoc --quiet --package "$crate" --lib --all-features \
        --target-dir target/api -- -Z unstable-options --output-format json
    listing=$("$tools/bin/cargo-public-api" --omit blanket-impls,auto-trait-impls \
        --rustdoc-json "target/api/doc/${crate//-/_}.json")
    if [[ ${1-} == --update ]]; then
        echo "$listing" >"api/$crate.txt"
    else
        diff --unified "api/$crate.txt" - <<<"$listing"
    fi
done
