// What the manifest and the commands say about a digital machine.
#pragma once

#include "digital/fixed/datapath.h"
#include "format/json.h"

// As members of the open object.
void machine_put(JsonWriter *json, const Datapath *datapath);
