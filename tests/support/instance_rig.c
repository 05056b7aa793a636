#include "format/read.h"
#include "presolve/presolve.h"
#include "support/instances.h"
#include "support/testing.h"

Rig *rig_from_instance(const char *name) {
    char path[PATH_MAX];
    instance_path(name, path);
    Error error;
    Model *model = model_read(path, &(ReadOptions){0}, &error);
    REQUIRE_OK(model, error);
    Presolved *presolved = presolve(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error);
    REQUIRE_OK(presolved, error);
    REQUIRE(presolved_program(presolved));
    Rig *rig = rig_from_program(presolved_program(presolved));
    presolved_free(presolved);
    model_free(model);
    return rig;
}
