#!/bin/sh
# Makes a repository in which main and topic hold the two sides of docs/example, as party.xml: example-repository.sh FOLDER
set -eu
example=$(cd "$(dirname "$0")/../docs/example" && pwd)
git init -q -b main "$1"
cd "$1"
git config user.name Test
git config user.email test@example.com
for version in base theirs ours; do
    cp "$example/$version.xml" party.xml
    git add -A
    git commit -qm "$version"
    case $version in
        base) git checkout -qb topic ;;
        theirs) git checkout -q main ;;
    esac
done
