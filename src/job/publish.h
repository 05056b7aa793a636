// Puts a staged folder in its place, and replaces and removes only what soac wrote there.
#pragma once

#include "base/observer.h"
#include "base/output.h"

// Fails now where `publish` would fail later over a file of one of these names, which end with
// NULL. Warns of those that it would set aside, unless the observer is NULL.
bool publish_probe(const char *target, const char *const *names, const Observer *observer,
                   Error *error);

// The same, for what is staged so far.
bool publish_check(const Folder *staged, const char *target, Error *error);

// A manifest among the staged files makes them a design, which takes the place of the folder's
// earlier one whole; so does a mixed report with its solutions. A file of ours that was changed is
// set aside, with a warning unless the observer is NULL. If any other file is in the way, or a
// read-only one, nothing is touched.
bool publish(Folder *staged, const char *target, const Observer *observer, Error *error);
