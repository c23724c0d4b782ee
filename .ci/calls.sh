#!/usr/bin/env bash
# Usage: calls.sh SOURCE OLD NEW
# Makes each call that the release in the folder SOURCE documents with its own command OLD and with
# today's command NEW. The exit status must be the same, and NEW's JSON must have every field of
# OLD's, with the same type.
set -euo pipefail
source=$1 old=$2 new=$3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$(dirname "$0")/grammars/." "$scratch"
cd "$scratch"
cp etf.txt grammar.txt
cp src/calc.rs src/parser.rs

commands=$("$old" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p' | grep -vx help)

# The calls in the manual and in the help, less remarks and whatever takes their output.
examples() {
    {
        cat "$source/README.md" "$source"/docs/*.md
        for command in "" $commands; do "$old" ${command:+"$command"} --help; done
    } | sed -nE 's/^(\$ |  )?((echo .* \| )?rightmost [a-z]+ )/\2/p' |
        sed -E 's/  .*//; s/ > .*//; s/ \| dot .*//'
}

# Each command on each notation, by each algorithm that its help lists.
combinations() {
    local command algorithms algorithm operands
    for command in $commands; do
        algorithms=$("$old" "$command" -h | tr -s ' \n' ' ' |
            sed -nE 's/.*\[possible values: (lr0[^]]*)\].*/\1/p' | tr -d ,)
        case $command in
        completions) continue ;;
        trace | tree) operands=("etf.txt i+i" "etf.txt i+" "gram.y 'ID = ID'" "src/calc.rs 1+2") ;;
        *) operands=(etf.txt gram.y src/calc.rs missing.y) ;;
        esac
        printf "rightmost $command %s\n" "${operands[@]}"
        for algorithm in $algorithms; do
            echo "rightmost $command ${operands[0]} --algorithm $algorithm"
        done
    done
}

# Makes the call $2 with the command $1. Prints its exit status, and the fields of any JSON.
outcome() {
    local status=0
    PATH=$(dirname "$1"):$PATH bash -o pipefail -c "$2" >output 2>/dev/null </dev/null || status=$?
    echo "exit status $status"
    if [[ $2 == *"--format json"* ]]; then
        # A null promises that the field is there, and nothing of its type.
        jq -r 'paths as $path | ($path | map(if type == "number" then "[]" else ".\(.)" end) | add)
            as $field | "field \($field)", (getpath($path) | values | "\(type) in \($field)")' output
    fi
}

calls=0 broken=0
while read -r call; do
    variants=("$call")
    [[ $call == *--format* ]] || variants+=("$call --format json")
    for variant in "${variants[@]}"; do
        before=$(outcome "$old" "$variant" | sort -u)
        # What the release refused as a wrong call is free to get a meaning.
        [[ $before != *"exit status 2"* || $variant == *missing.y ]] || continue
        calls=$((calls + 1))
        lost=$(comm -23 <(echo "$before") <(outcome "$new" "$variant" | sort -u))
        if [[ -n $lost ]]; then
            broken=$((broken + 1))
            printf '%s\nno longer gives\n%s\n\n' "$variant" "$lost"
        fi
    done
done < <({ examples && combinations; } | sort -u)

echo "$calls calls, $broken broken"
[[ $calls -gt 0 && $broken -eq 0 ]]
