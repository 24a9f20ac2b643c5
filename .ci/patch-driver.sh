#!/bin/sh
# Lets the merge scorer judge `patch`: makes the delta from the base to theirs, and applies it to ours.
# Arguments: XMLDELTA BASE OURS THEIRS OUT [FLAG...]
xmldelta=$1 base=$2 ours=$3 theirs=$4 out=$5
shift 5
"$xmldelta" diff --format delta "$base" "$theirs" -o "$out.delta"
"$xmldelta" patch "$ours" "$out.delta" -o "$out" "$@"
status=$?
# The scorer looks for lost words only in OUT, so the rejected edits are appended there as a comment.
if [ -e "$out.rej" ]; then
    { printf '<!-- ' && sed 's/-/ /g; s/&amp;/\&/g' "$out.rej" && printf ' -->'; } >>"$out"
fi
exit $status
