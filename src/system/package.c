#include "system/package.h"

#include "base/assets.h"
#include "base/version.h"
#include "digital/verilog/verilog.h"
#include "format/json.h"
#include "system/peripheral.h"
#include "system/template.h"

#include <string.h>

#define LAYOUT_VERSION 1

typedef struct Package {
    const Layout *layout;
    const char *prefix;
    bool has_bench;
    CellNames cells;
} Package;

static void list_files(FILE *stream, const char *folder, const char *const *name) {
    for (; *name; name++)
        fprintf(stream, "      - %s/soac_%s.v\n", folder, *name);
}

static void fill_core(FILE *stream, const char *blank, const void *context) {
    const Package *package = context;
    if (strcmp(blank, "NAME") == 0) {
        fputs(package->prefix, stream);
    } else if (strcmp(blank, "VERSION") == 0) {
        fputs(SOAC_VERSION, stream);
    } else if (strcmp(blank, "MACHINE") == 0) {
        list_files(stream, "rtl", package->cells.name);
        fputs("      - rtl/" VERILOG_TOP ".v\n", stream);
    } else if (strcmp(blank, "PERIPHERAL") == 0) {
        list_files(stream, "system", PERIPHERAL_MODULES);
    } else if (strcmp(blank, "BENCH_FILES") == 0 && package->has_bench) {
        fputs("  bench:\n    files:\n"
              "      - " VERILOG_BENCH ": {file_type: verilogSource}\n"
              "      - tb/load.hex: {file_type: user, copyto: tb/load.hex}\n",
              stream);
    } else if (package->has_bench) {
        fputs("  sim:\n    filesets: [machine, bench]\n    toplevel: soac_tb\n"
              "    flow: sim\n    flow_options:\n      tool: icarus\n",
              stream);
    }
}

static void put_sources(JsonWriter *json, const Package *package, const char *folder,
                        const char *const *name) {
    for (char path[128]; *name; name++) {
        snprintf(path, sizeof path, "%s/%s_%s.v", folder, package->prefix, *name);
        json_put_text(json, NULL, path);
    }
}

static bool write_layout(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Package *package = context;
    const Layout *layout = package->layout;
    char top[64];
    snprintf(top, sizeof top, "%s_peripheral", package->prefix);
    JsonWriter json = json_open_document(stream, "soac-layout", LAYOUT_VERSION);
    json_put_text(&json, "name", package->prefix);
    json_put_text(&json, "top", top);
    json_put_integer(&json, "address_bits", layout_address_bits(layout));
    json_put_integer(&json, "costs", layout->costs);
    json_put_integer(&json, "least_cost", layout->cost_range.least);
    json_put_integer(&json, "most_cost", layout->cost_range.most);
    json_open_array(&json, "thresholds", JSON_LINES);
    for (int gate = 0; gate < layout->blueprint->circuit->gates; gate++) {
        if (layout->entry[gate] < 0)
            continue;
        json_open_object(&json, NULL, JSON_INLINE);
        json_put_integer(&json, "gate", gate);
        json_put_integer(&json, "least", layout->range[gate].least);
        json_put_integer(&json, "most", layout->range[gate].most);
        json_close(&json);
    }
    json_close(&json);
    json_put_integer(&json, "solution_words", layout->words);
    json_put_integer(&json, "fallback_terms", peripheral_terms(layout));
    json_open_array(&json, "sources", JSON_LINES);
    put_sources(&json, package, "rtl", package->cells.name);
    put_sources(&json, package, "rtl", (const char *const[]){"top", NULL});
    put_sources(&json, package, "system", PERIPHERAL_MODULES);
    json_close(&json);
    json_close(&json);
    return true;
}

bool package_write(const Folder *folder, const Layout *layout, const char *prefix, bool has_bench,
                   Error *error) {
    const Blueprint *blueprint = layout->blueprint;
    const Package package = {layout, prefix, has_bench, blueprint->type->cells(blueprint)};
    return template_write(folder, "system/soac.core.in", PACKAGE_CORE, fill_core, &package,
                          error) &&
           folder_write(folder, "system/layout.json", write_layout, &package, error) &&
           asset_copy("system/soac_litex.py", folder, "system/soac_litex.py", error);
}
