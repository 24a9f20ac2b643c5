#!/bin/sh
# Installs by each documented route into a scratch folder, and merges through real git with a real validator.
set -eu
project=$PWD
max_crate_bytes=1400000 # the source alone; test data or samples would double it
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_HOME="${CARGO_HOME:-$HOME/.cargo}" RUSTUP_HOME="${RUSTUP_HOME:-$HOME/.rustup}"
export CARGO_TARGET_DIR="$project/target" CARGO_INSTALL_ROOT="$scratch/tools" GIT_CONFIG_GLOBAL="$scratch/gitconfig"

# These two routes build without optimisation, which saves minutes. `./install` below makes the real build.
cargo install --quiet --locked --debug --git "file://$project" --root "$scratch/from-git" xmldelta
"$scratch/from-git/bin/xmldelta" --version
# The crate must hold all that a build needs, and little else.
cargo package --quiet --locked --no-verify --allow-dirty
crate=target/package/xmldelta-$(cargo pkgid | sed 's/.*[#@]//').crate
[ "$(wc -c <"$crate")" -lt "$max_crate_bytes" ]
tar -C "$scratch" -xf "$crate"
(cd "$scratch"/xmldelta-*/ && cargo install --quiet --locked --debug --path . --root "$scratch/from-crate")
(cd "$scratch" && from-crate/bin/xmldelta merge "$project"/docs/example/base.xml "$project"/docs/example/ours.xml "$project"/docs/example/theirs.xml) |
    grep -q 'seats="12" floor="2"'
./install
./install

"$project/.ci/example-repository.sh" "$scratch/repository"
cd "$scratch/repository"
echo '*.xml merge=xmldelta' >.gitattributes
git pull -q --no-rebase --no-edit . topic
grep -q 'seats="12" floor="2"' party.xml

# Each side has two guests, which this DTD allows; their merge has three.
git reset -q --hard HEAD^
cat >"$scratch/party.dtd" <<'DTD'
<!ELEMENT party (room, p, guests)> <!ELEMENT p (#PCDATA)> <!ELEMENT guests (guest, guest?)>
<!ELEMENT room EMPTY> <!ATTLIST room seats CDATA #REQUIRED floor CDATA #REQUIRED>
<!ELEMENT guest EMPTY> <!ATTLIST guest name CDATA #REQUIRED>
DTD
if git -c xmldelta.validate="xmllint --noout --dtdvalid $scratch/party.dtd" merge -q topic; then
    echo "the validator was ignored" >&2
    exit 1
fi
xmllint --noout party.xml
grep -q 'kind="invalid".*does not follow the DTD' party.xml
