#!/bin/sh
# Checks the archives that .ci/release wrote into a folder, and uses each as a person would: archives.sh FOLDER
set -eu
project=$PWD
dist=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "archives.sh: $*" >&2
    exit 1
}

(cd "$dist" && sha256sum --check --strict SHA256SUMS)
[ "$(wc -l <"$dist/SHA256SUMS")" = 2 ] || fail "SHA256SUMS must name both archives"
# People unpack into folders with such names.
unpacked="$scratch/Zoë's tools"
mkdir "$unpacked"
tar -C "$unpacked" -xf "$dist"/xmldelta-*-linux-musl.tar.gz
python3 -m zipfile -e "$dist"/xmldelta-*-windows-gnu.zip "$unpacked"
linux=$(echo "$unpacked"/*-linux-musl)
windows=$(echo "$unpacked"/*-windows-gnu)

for folder in "$linux" "$windows"; do
    cd "$folder"
    cmp gitattributes.example "$project/gitattributes.example"
    for file in completions/xmldelta.bash completions/_xmldelta completions/xmldelta.fish completions/xmldelta.elv \
        completions/xmldelta.ps1 man/xmldelta.1 docs/installing.md; do
        grep -q uninstall "$file" || fail "$folder/$file does not know all commands"
    done
    grep -q 'LINKING EXCEPTION' notices/libgit2-sys-*/libgit2/COPYING
    grep -q 'Permission is hereby granted' notices/quick-xml-*/LICENSE*
    grep -q '^rust-standard-library:' notices/README.txt
done

# A static binary names no loader and no library.
readelf --program-headers --dynamic "$linux/xmldelta" >"$scratch/headers"
if grep -E 'INTERP|NEEDED' "$scratch/headers"; then
    fail "the Linux binary is not static"
fi
x86_64-w64-mingw32-objdump -p "$windows/xmldelta.exe" | sed -n 's/.*DLL Name: //p' >"$scratch/libraries"
grep -qi kernel32 "$scratch/libraries"
parts_of_windows='advapi32|api-ms-win-core-[a-z0-9-]*|bcryptprimitives|kernel32|msvcrt|ntdll|secur32|shell32|userenv|ws2_32'
if grep -viE "^($parts_of_windows)\.dll$" "$scratch/libraries"; then
    fail "the Windows binary needs a library that is not known to be part of Windows"
fi

export GIT_CONFIG_GLOBAL="$scratch/gitconfig"
"$project/.ci/example-repository.sh" "$scratch/repository"
cd "$scratch/repository"
"$linux/xmldelta" install --attributes
git add .gitattributes
git commit -qm attributes
git merge -q --no-edit topic
grep -q 'seats="12" floor="2"' party.xml
git diff HEAD^ | grep -q '^=== party.xml'
"$linux/xmldelta" diff HEAD^:party.xml party.xml | grep -q 'floor'

# Debian's Wine fails to start a program if Linux happens to put the heap at an address that Windows reserves, which
# is once in some thousand starts. setarch turns that randomness off for these processes.
setarch --addr-no-randomize python3 "$project/.ci/wine/checks.py" "$windows/xmldelta.exe" "$linux/xmldelta" "$scratch/repository"
