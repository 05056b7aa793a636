#!/bin/sh
# Writes the man page from the program's own help, so that the two cannot differ.
# Usage: scripts/install/man_page.sh SOAC
set -eu

soac=$1

# Every help text ends with the same notes after its examples. Only the overview keeps them.
to_roff() {
    awk -v is_overview="$1" '
        function literal(text) {
            gsub(/\\/, "\\e", text); gsub(/-/, "\\-", text); gsub(/`/, "", text)
            return "\\&" text
        }
        function fill(on) { if (on == is_unfilled) print on ? ".fi" : ".nf"; is_unfilled = !on }
        /^Usage: / { print ".B"; print literal(substr($0, 8)); next }
        /^Options:/ { part = "options"; next }
        /^Examples:/ { part = "examples"; print "Examples:"; next }
        /^$/ { fill(1); if (part == "examples" && !is_overview) exit; part = ""; print ".PP"; next }
        part == "options" && /^  -/ {
            match($0, /^  (-., )?--[^ ]+( [^ ]+)?/)
            print ".TP"; print "\\fB" literal(substr($0, 3, RLENGTH - 2)) "\\fR"
            $0 = substr($0, RLENGTH + 1)
        }
        part == "options" { sub(/^ +/, ""); if ($0 != "") print literal($0); next }
        { fill($0 !~ /^  /); print literal($0) }
        END { fill(1) }'
}

overview=$("$soac" --help)
cat <<END
.TH SOAC 1 "" "$("$soac" --version)" "User Commands"
.nh
.ad l
.SH NAME
soac \\- compile and solve integer linear programs as self-organizing circuits
.SH DESCRIPTION
END
printf '%s\n' "$overview" | to_roff 1
echo ".SH COMMANDS"
for command in $(printf '%s\n' "$overview" | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    echo ".SS $command"
    "$soac" "$command" --help | to_roff 0
done
