#!/usr/bin/env bash
# Uses Rightmost as a user would: feature by feature, from git, and from its packages.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

cargo metadata --no-deps --format-version 1 |
    jq -r '.packages[] | .name + " " + ("", (.features | keys[]))' |
    while read -r crate feature; do
        echo "$crate with ${feature:-no feature}"
        cargo check --quiet --package "$crate" --no-default-features --features "$feature"
    done

export CARGO_TARGET_DIR=$outside/target

cargo package --quiet --workspace --allow-dirty
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar -xzf "$package" -C "$outside"
done

# Makes a crate whose only dependency is the one given, and runs the introductory grammars in it.
run_with() {
    local crate=$outside/$1
    mkdir -p "$crate/src"
    printf '[package]\nname = "%s"\nedition = "2024"\n\n[dependencies]\nrightmost = %s\n' "$1" "$2" \
        >"$crate/Cargo.toml"
    cp "$checkout/tests/runtime/introduction.rs" "$crate/src/lib.rs"
    (cd "$crate" && cargo test --quiet --lib)
}

run_with from-git "{ git = \"file://$checkout\", rev = \"$(git rev-parse HEAD)\" }"

# The packages name each other by version, and are in no registry.
mkdir "$outside/.cargo"
for crate in rightmost lr-codegen lr-core lr-macros lr-runtime lr-syntax; do
    echo "patch.crates-io.$crate.path = \"$(echo "$outside/$crate"-[0-9]*)\""
done >"$outside/.cargo/config.toml"
run_with from-packages '"*"'

cd "$outside"
cargo install --quiet --debug --root installed --path lr-cli-*
echo 'E -> E + n | n' | installed/bin/rightmost check -
