// manifest.json: how to drive a compiled circuit and read its answer. See docs/commands.md.
#pragma once

#include "commands/design_folder.h"
#include "job/authorship.h"

// Lists the files that the folder holds by then.
bool manifest_write(const Folder *folder, const DesignFolder *contents, Error *error);
