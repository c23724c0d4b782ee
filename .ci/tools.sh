# shellcheck shell=bash
# Installs the outside programs that the tests compare with, and says where their data is.

declare -A package_of=(
    [bison]=bison [cc]=gcc [c++]=g++ [chromium]=chromium [jq]=jq [luac5.4]=lua5.4 [npm]=npm
    [patch]=patch [python3]=python3 [redis-cli]=redis-tools [shellcheck]=shellcheck
)
missing=()
for program in "${!package_of[@]}"; do
    command -v "$program" >/dev/null || missing+=("${package_of[$program]}")
done

export RIGHTMOST_CORPUS="${RIGHTMOST_CORPUS:-$PWD/../shared/corpus}"
export RIGHTMOST_LUA="${RIGHTMOST_LUA:-$PWD/target/nmap-common}"

if [[ ${#missing[@]} -gt 0 || ! -d $RIGHTMOST_LUA ]]; then
    apt-get update -qq
fi
if [[ ${#missing[@]} -gt 0 ]]; then
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >/dev/null
fi
if [[ ! -d $RIGHTMOST_LUA ]]; then
    download=$(mktemp -d)
    (cd "$download" && apt-get download -qq nmap-common && dpkg-deb -x ./*.deb files)
    mkdir -p target
    mv "$download/files" "$RIGHTMOST_LUA"
    rm -r "$download"
fi
