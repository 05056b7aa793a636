// One page on a finished search: objective, bound and broken gates against time.
#pragma once

#include "job/search.h"

// Does nothing when `path` is NULL.
bool search_report_write(const Search *search, const char *path, Error *error);
