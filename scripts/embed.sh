#!/bin/sh
# Prints the C table of src/base/assets.h, holding the files named as arguments.
set -eu

echo '#include "base/assets.h"'
echo 'const Asset ASSETS[] = {'
for file in "$@"; do
    echo "{\"$file\", \"\""
    od -An -v -to1 "$file" | sed 's/ /\\/g; s/.*/"&"/'
    echo '},'
done
echo '{NULL, NULL}};'
