#!/usr/bin/env bash
# Follows the recipes of docs/tools.md with the real tools. `.ci/run tools` installs those first.
#
#   .ci/tools.sh BINARY TOOLS [TEST...]
#
# The folder TOOLS holds node_modules, and the other programs are on the PATH.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
binary=$(realpath "$1")
node_modules=$(realpath "$2")/node_modules
shift 2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin"
ln -s "$binary" "$scratch/bin/xmldelta"
export PATH="$scratch/bin:$PATH" GIT_CONFIG_NOSYSTEM=1 JJ_USER=Test JJ_EMAIL=test@example.com
unset XDG_CONFIG_HOME XDG_CACHE_HOME GIT_CONFIG_GLOBAL GIT_PAGER NO_COLOR JJ_CONFIG HUSKY

# --- What the tests share

# recipe HEADING: prints the first block of code below that heading.
recipe() {
    awk -v heading="## $1" '
        $0 == heading { is_below = 1 }
        is_below && /^```/ { if (in_block) exit; in_block = 1; next }
        in_block { print }
        END { exit !in_block }' "$project/docs/tools.md"
}

follow() {
    recipe "$1" >"$HOME/recipe"
    sh -e "$HOME/recipe"
}

# expect STATUS TEXT COMMAND...: the command must exit with that status, and print that text.
expect() {
    local status=0
    "${@:3}" >"$HOME/output" 2>&1 || status=$?
    cat "$HOME/output"
    [ "$status" = "$1" ]
    grep -qF -- "$2" "$HOME/output"
}

# lacks TEXT COMMAND...: the command must succeed, and not print that text.
lacks() {
    "${@:2}" >"$HOME/output" 2>&1
    if grep -F -- "$1" "$HOME/output"; then return 1; fi
}

# room SEATS FLOOR: a minified file, in which any two edits are a conflict to git.
room() {
    echo "<room><seats>$1</seats><floor>$2</floor></room>"
}

# conflicted FILE
conflicted() {
    xmldelta merge <(room 1 1) <(room 2 1) <(room 3 1) -o "$1" || [ $? = 1 ]
}

# refuses_a_conflict FILE: the hook must stop it, and name it just once.
refuses_a_conflict() {
    conflicted "$1"
    git add "$1"
    expect 1 "$1:1: conflict" git commit -m conflict
    [ "$(grep -c "$1:1: conflict" "$HOME/output")" = 1 ]
    git rm -qf "$1"
}

commit_all() {
    git add -A
    git commit -qm "$1"
}

use_node() {
    echo '{"private": true}' >package.json
    echo node_modules >.gitignore
    ln -s "$node_modules" node_modules
}

# Both versions of husky call their program "husky", so each is run by its path.
husky_9() { node node_modules/husky/bin.js; }
husky_8() { node node_modules/husky-8/lib/bin.js "$@"; }

# --- The tests. Each runs in a new repository, with a HOME of its own.

test_husky() {
    use_node
    mkdir .husky
    echo 'echo the team lints' >.husky/pre-commit
    commit_all start
    expect 0 'npm install && xmldelta install --hook' xmldelta install --hook
    husky_9
    expect 0 'no pre-commit hook' xmldelta doctor
    follow husky
    lacks "$binary" cat .husky/pre-commit
    # This is what each `npm install` does.
    husky_9
    lacks 'no pre-commit hook' xmldelta doctor
    expect 0 'the team lints' git commit -m 'Add the check'
    refuses_a_conflict a.xml

    git clone -q . ../colleague
    (cd ../colleague && ln -s "$node_modules" node_modules && husky_9 && refuses_a_conflict a.xml)
    git worktree add ../second
    (cd ../second && expect 0 'husky is not set up in this work tree' xmldelta doctor)
    [ -z "$(git status --short)" ]
    xmldelta uninstall
    git diff --exit-code HEAD^ -- .husky
}

test_husky_without_a_script() {
    use_node
    husky_9
    # Version 0.1 wrote into the generated hook.
    sed -i "1r /dev/stdin" .husky/_/pre-commit < <(tail -n +2 "$project/tests/formats/v1/pre-commit")
    (cd .husky && xmldelta install --hook)
    refuses_a_conflict a.xml
    husky_9
    refuses_a_conflict a.xml
    xmldelta uninstall
    [ ! -e .husky/pre-commit ]
}

test_husky_8() {
    use_node
    husky_8 install
    husky_8 add .husky/pre-commit 'echo the team lints'
    follow husky
    husky_8 install
    lacks "$binary" cat .husky/pre-commit
    expect 0 'the team lints' git commit -m 'Add the check'
    refuses_a_conflict a.xml
    conflicted a.xml
    HUSKY=0 commit_all 'Skip the hooks'
}

# edit_all SEATS FLOOR: writes a file of each kind that git compares by xmldelta's readable text.
edit_all() {
    room "$@" >minified.xml
    room "$@" | iconv -t UTF-16 >wide.xml
    python3 -m zipfile -c book.epub minified.xml
}

test_lint_staged() {
    use_node
    husky_9
    echo '{"*": "true"}' >.lintstagedrc.json
    echo '*.epub merge=xmldelta diff=xmldelta' >>.gitattributes
    edit_all 1 1
    commit_all start
    edit_all 2 1
    git add -A
    edit_all 2 2
    cksum ./*.xml book.epub >"$HOME/before"

    echo 'npx lint-staged' >.husky/pre-commit
    expect 1 'could not be restored' git commit -m seats
    cksum ./*.xml book.epub | cmp - "$HOME/before"
    expect 0 "$(recipe lint-staged | sed 's/ npx.*//')" xmldelta doctor
    recipe lint-staged >.husky/pre-commit
    lacks lint-staged xmldelta doctor
    git commit -m seats
    cksum ./*.xml book.epub | cmp - "$HOME/before"
    [ "$(git cat-file blob HEAD:minified.xml)" = "$(room 2 1)" ]

    echo 'npx lint-staged' >.husky/pre-commit
    lacks lint-staged xmldelta install --merge-only
    git add minified.xml
    room 3 2 >minified.xml
    git commit -m floor
    [ "$(cat minified.xml)" = "$(room 3 2)" ]
}

test_pre_commit() {
    pre-commit validate-manifest "$project/.pre-commit-hooks.yaml"
    git init -q ../hooks
    (cd ../hooks && cp "$project/.pre-commit-hooks.yaml" . && commit_all hooks)
    recipe pre-commit | sed "s|XMLDELTA_URL|$HOME/hooks|; s|XMLDELTA_REVISION|$(git -C ../hooks rev-parse HEAD)|" \
        >.pre-commit-config.yaml
    pre-commit install
    conflicted notes.txt
    commit_all start
    lacks 'no pre-commit hook' xmldelta doctor

    local extension extensions
    mapfile -t extensions < <(sed -n 's/^\*\.\([^ ]*\) .*/\1/p' "$project/gitattributes.example")
    for extension in "${extensions[@]}"; do
        cp notes.txt "a.$extension"
    done
    git add -A
    expect 1 'a.csproj:1: conflict' git commit -m conflicts
    [ "$(grep -c ':1: conflict' "$HOME/output")" = ${#extensions[@]} ]
}

test_pre_commit_beside_our_hook() {
    echo 'repos: []' >.pre-commit-config.yaml
    commit_all start
    local order
    for order in 'pre-commit install; xmldelta install --hook' 'xmldelta install --hook; pre-commit install'; do
        sh -ec "$order; pre-commit install"
        refuses_a_conflict a.xml
        lacks 'no pre-commit hook' xmldelta doctor
        xmldelta uninstall
        pre-commit uninstall
        [ -z "$(find .git/hooks -name 'pre-commit*' -not -name '*.sample')" ]
    done
}

test_rerere() {
    git config rerere.enabled true
    expect 0 "$(recipe "rerere and \`git mergetool\`")" xmldelta doctor
    follow "rerere and \`git mergetool\`"
    lacks rerere xmldelta doctor
}

# paged GIT_ARGUMENTS: git starts a pager only on a terminal. `delta.dark` keeps delta from asking it for its colours.
paged() {
    git config delta.dark true
    TERM=xterm DELTA_PAGER=cat script -qec "git $1" /dev/null </dev/null
}

test_delta() {
    local removed=$'\e[31mone' added=$'\e[32mtwo'
    # Delta misreads only what comes after one of git's own diffs.
    echo old >a.txt
    room one 1 >b.xml
    commit_all start
    echo new >a.txt
    room two 1 >b.xml
    git config --global core.pager delta
    lacks "$removed" paged diff
    expect 0 "$(recipe delta | tail -n 1)" xmldelta doctor
    follow delta
    lacks 'the pager delta' xmldelta doctor
    expect 0 "$removed" paged diff
    expect 0 "$added" paged diff
    paged 'diff --no-ext-diff' | sed 's/\x1b\[[0-9;]*[mK]//g' >"$HOME/plain"
    grep '^  <seats>two</seats>' "$HOME/plain"
}

# jj_merge FILE BASE OURS THEIRS: makes the working copy a merge of these versions of the file.
jj_merge() {
    local base ours
    jj new 'root()'
    cat "$2" >"$1"
    base=$(jj log --no-graph -r @ -T change_id)
    jj new
    cat "$3" >"$1"
    ours=$(jj log --no-graph -r @ -T change_id)
    jj new "$base"
    cat "$4" >"$1"
    jj new "$ours" @
    expect 0 "$1" jj resolve --list
}

# epub SEATS FLOOR
epub() {
    local folder
    folder=$(mktemp -d -p "$HOME")
    (cd "$folder" && room "$@" >room.xml && python3 -m zipfile -c book.epub room.xml && cat book.epub)
}

test_jujutsu() {
    jj git init --colocate
    follow Jujutsu
    jj_merge a.xml <(room 1 1) <(room 2 1) <(room 1 2)
    jj resolve --tool xmldelta a.xml
    expect 2 'No conflicts' jj resolve --list
    [ "$(cat a.xml)" = "$(room 2 2)" ]
    jj new
    room 2 3 >a.xml
    expect 0 'update /room/floor' jj diff --tool xmldelta
    lacks Warning jj diff --tool xmldelta

    jj_merge a.xml <(room 1 1) <(room 2 1) <(room 3 2)
    jj resolve --tool xmldelta a.xml
    expect 0 a.xml jj resolve --list
    xmldelta resolve --ours a.xml
    expect 2 'No conflicts' jj resolve --list
    [ "$(cat a.xml)" = "$(room 2 2)" ]

    jj_merge a.epub <(epub 1 1) <(epub 2 1) <(epub 1 2)
    jj resolve --tool xmldelta a.epub
    expect 0 '<floor>2</floor>' xmldelta git textconv a.epub
    jj_merge a.epub <(epub 1 1) <(epub 2 1) <(epub 3 1)
    expect 1 'both sides changed' jj resolve --tool xmldelta a.epub
    expect 0 a.epub jj resolve --list
}

test_vim() {
    conflicted 'a b.xml'
    printf '<a>\n</b>\n' >broken.xml
    git add -A
    recipe Editors >"$HOME/vimrc"
    local list='map(filter(getqflist(), "v:val.valid"), "bufname(v:val.bufnr) . \" at \" . v:val.lnum")'
    vim -N -es -u "$HOME/vimrc" -c 'set shellpipe=>%s\ 2>&1' -c 'silent make!' -c "call writefile($list, '../list')" -c 'qa!' </dev/null
    printf 'a b.xml at 1\nbroken.xml at 2\n' | diff - ../list
}

# --- Running them

run_test() {
    export HOME="$scratch/$1"
    mkdir -p "$HOME/repository"
    cd "$HOME/repository"
    git config --global user.name Test
    git config --global user.email test@example.com
    git init -q -b main
    xmldelta install --attributes
    set -x
    "test_$1"
}

if [ $# = 0 ]; then
    mapfile -t names < <(declare -F | sed -n 's/^declare -f test_//p')
    set -- "${names[@]}"
fi
failed=0
for name; do
    # In the condition of an `if`, bash would ignore `set -e`. So the test runs as a job, and `wait` gives its status.
    run_test "$name" >"$scratch/log" 2>&1 &
    if wait $!; then
        echo "ok      $name"
    else
        tail -n 40 "$scratch/log"
        echo "FAILED  $name"
        failed=1
    fi
done
[ "$failed" = 0 ]
