#!/usr/bin/env bash
# Runs what each commit in .ci/releases documents against today's crates: the Rust blocks of its
# manual, its examples, and the calls of its command.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD

# The crates made here share the workspace's target folder. That is sound because none of them is
# a release's own workspace, whose artefacts Cargo would confuse with today's.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$checkout/target}

# Begins a crate in the folder $1, with the name $2 and the rest of its manifest on standard input.
new_crate() {
    mkdir -p "$1"
    {
        printf '[package]\nname = "%s"\nedition = "2024"\n[workspace]\n' "$2"
        printf '[profile.dev]\ndebug = "line-tables-only"\n'
        cat
    } >"$1/Cargo.toml"
    cp "$checkout/Cargo.lock" "$1"
}

# Tests the manual and the examples of the release in $1, as a user's crate in $2.
test_programs() {
    local release=$1 crate=$2 page
    rm -rf "$crate"
    new_crate "$crate" released-programs <<EOF
[dependencies]
rightmost = { path = "$checkout", features = ["annotate-snippets", "miette"] }
$(sed -nE '/^\[dev-dependencies]/,/^$/{/^(logos|miette) = /p}' "$release/Cargo.toml")
EOF
    mkdir "$crate/src"
    cp -r "$release/examples" "$crate"
    for page in "$release/README.md" "$release"/docs/*.md; do
        # What did not compile then is free to compile now.
        sed 's/rust,compile_fail$/text/' "$page" >"$crate/src/${page##*/}"
        page=$(basename "$page" .md)
        echo "#[doc = include_str!(\"$page.md\")] mod ${page//-/_} {}"
    done >"$crate/src/lib.rs"
    sed -i '1i #![allow(non_snake_case)]' "$crate/src/lib.rs"
    find "$crate/src" "$crate/examples" -type f -exec sed -i -f .ci/reworded.sed {} +

    RUSTDOCFLAGS="--cap-lints warn" cargo test --quiet --manifest-path "$crate/Cargo.toml" --doc
    cargo test --quiet --manifest-path "$crate/Cargo.toml" --examples
}

# Builds the command of the release in $1 by a crate in $2, and puts it there as `rightmost`.
build_command() {
    local release=$1 crate=$2
    new_crate "$crate" released-command <<EOF
[[bin]]
name = "released-command"
path = "$release/lr-cli/src/main.rs"
[dependencies]
lr-cli.path = "$release/lr-cli"
EOF
    cargo build --quiet --manifest-path "$crate/Cargo.toml"
    cp "$CARGO_TARGET_DIR/debug/released-command" "$crate/rightmost"
}

cargo build --quiet --package lr-cli
mapfile -t commits < <(grep -v '^#' .ci/releases)
for commit in "${commits[@]}"; do
    echo "Release $commit"
    folder=$CARGO_TARGET_DIR/released/$commit
    mkdir -p "$folder/source"
    git archive "$commit" | tar -x -C "$folder/source"

    test_programs "$folder/source" "$folder/programs"
    [[ -x $folder/command/rightmost ]] || build_command "$folder/source" "$folder/command"
    .ci/calls.sh "$folder/source" "$folder/command/rightmost" "$CARGO_TARGET_DIR/debug/rightmost"
done
