// Describes the peripheral to other tools: FuseSoC, LiteX, and whatever reads JSON.
#pragma once

#include "base/output.h"
#include "system/layout.h"

#define PACKAGE_CORE "soac.core"

// `prefix` is what the names that begin with "soac" are going to begin with.
bool package_write(const Folder *folder, const Layout *layout, const char *prefix, bool has_bench,
                   Error *error);
