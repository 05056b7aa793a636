// manifest.json: how to drive a compiled circuit and read its answer. See docs/commands.md.
#pragma once

#include "commands/design_folder.h"

#define MANIFEST_FILE "manifest.json"

Writer manifest_write; // the context is a DesignFolder
