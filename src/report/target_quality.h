// A study's target beside what `solve` finds: the same on the terminal, in JSON and on a page.
#pragma once

#include "commands/yardstick.h"
#include "format/json.h"
#include "report/findings.h"

Finding finding_target_quality(const Yardstick *yardstick, const Job *job, int64_t target);
void target_quality_put(JsonWriter *json, const Yardstick *yardstick, const Job *job,
                        int64_t target);
void target_quality_write_html(FILE *stream, const Yardstick *yardstick, const Job *job,
                               int64_t target);
