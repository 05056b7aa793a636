#include "commands/compile.h"

bool compile_folder(DesignFolder contents, const Hardware *hardware, const char *target,
                    Error *error) {
    contents.precision = hardware->precision;
    if (!contents.forms.verilog)
        return design_folder_write(&contents, target, error);
    Datapath *datapath = datapath_new(contents.design, hardware, error);
    contents.datapath = datapath;
    const bool ok = datapath && design_folder_write(&contents, target, error);
    datapath_free(datapath);
    return ok;
}
