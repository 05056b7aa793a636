#include "support/instances.h"

#include "base/path.h"
#include "support/testing.h"

#include <unistd.h>

void instance_path(const char *name, char path[PATH_MAX]) {
    const char *folder = getenv("SOAC_INSTANCES");
    folder = folder ? folder : "../shared/instances";
    if (access(folder, F_OK) != 0) {
        print_message("skipped: no benchmark models in %s\n", folder);
        skip();
    }
    REQUIRE(path_join(path, folder, name));
}
