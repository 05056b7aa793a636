#include "system/driver.h"

#include "base/assets.h"
#include "system/template.h"

#include <inttypes.h>

typedef struct Driver {
    const Job *job;
    const Layout *layout;
    const Units *units;
} Driver;

static bool has_rule(const Layout *layout, const Units *units, int gate) {
    return units->side[gate].step != 0 &&
           interval_bits(gate_reach(layout->blueprint->circuit, gate)) <= 32;
}

// A row's gates are neighbours, and it has at most two.
bool driver_sets_gate(const Job *job, const Layout *layout, const Units *units, int gate) {
    const int row = job_gate_row(job, gate);
    for (int other = gate - 1; other <= gate + 1; other++)
        if (other >= 0 && other < job->circuit->gates && job_gate_row(job, other) == row &&
            !has_rule(layout, units, other))
            return false;
    return true;
}

static void define(FILE *stream, const char *name, int64_t value, const char *meaning) {
    fprintf(stream,
            value < 0 ? "#define SOAC_MODEL_%s (%" PRId64 ")" : "#define SOAC_MODEL_%s %" PRId64,
            name, value);
    if (meaning)
        fprintf(stream, " /* %s */", meaning);
    fputc('\n', stream);
}

static void define_offers(FILE *stream, const Driver *driver) {
    const Units *units = driver->units;
    fputs("\n/* What the driver offers. A call to what it does not offer fails to compile. */\n",
          stream);
    define(stream, "SETS_COSTS", !units->no_costs, units->no_costs);
    define(stream, "SETS_SIDES", !units->no_sides, units->no_sides);
    define(stream, "ENCODES", !units->no_encoding, units->no_encoding);
    define(stream, "GIVES_OBJECTIVE", !units->no_objective, units->no_objective);
    define(stream, "STARTS_WARM", layout_takes_warm(driver->layout), NULL);
    int unreadable = 0;
    for (int column = 0; column < driver->job->model->columns; column++)
        unreadable += !units->variable[column].is_readable;
    define(stream, "UNREADABLE", unreadable,
           "variables that follow from the rows, or are not whole");
}

static void fill_facts(FILE *stream, const char *blank, const void *context) {
    (void)blank;
    const Driver *driver = context;
    const Layout *layout = driver->layout;
    const Blueprint *blueprint = layout->blueprint;
    const Units *units = driver->units;
    define(stream, "VARIABLES", driver->job->model->columns, NULL);
    define(stream, "ROWS", driver->job->model->rows, NULL);
    define_offers(stream, driver);
    fputs("\n/* With 2 decimals, 1234 stands for 12.34. */\n", stream);
    define(stream, "COST_DECIMALS", units->cost_decimals, "of costs and objectives");
    define(stream, "SIDE_DECIMALS", units->side_decimals, NULL);
    define(stream, "COST_STEP", units->cost_step,
           "a cost is a multiple of this; negative to maximise");
    define(stream, "LEAST_COST", layout->cost_range.least, "in steps, times a node's weight");
    define(stream, "MOST_COST", layout->cost_range.most, NULL);
    define(stream, "ROUNDS_COSTS", units->rounds_costs,
           "if 1, objectives are of the rounded costs");
    fputs("\n/* A search of n steps takes n * STEP_CYCLES + OVERHEAD_CYCLES. */\n", stream);
    define(stream, "STEP_CYCLES", blueprint->cycles_per_step, NULL);
    define(stream, "OVERHEAD_CYCLES", blueprint->overhead_cycles, NULL);
    define(stream, "CLOCK_KHZ", blueprint->hardware.clock_khz, "0 unless built for a board");
    fputc('\n', stream);
    define(stream, "WINDOW", (int64_t)1 << layout_address_bits(layout), "bytes");
    define(stream, "ENTRIES", layout_entries(layout), "a problem's costs and thresholds");
    define(stream, "WORDS", layout->words, "of a solution");
    define(stream, "CONSTANT", units->constant, "the objective with no node set");
    define(stream, "NEEDS_LOAD", layout_needs_load(layout), NULL);
    fprintf(stream, "#define SOAC_MODEL_LAYOUT 0x%08xU\n\n", layout_digest(layout));
}

// All that could end the string, or begin an escape or a trigraph, is written in octal.
static void write_names(FILE *stream, const char *what, const char *const *name, int count) {
    fprintf(stream, "\nconst char *const soac_model_%s_names[] = {\n", what);
    for (int index = 0; index < count; index++) {
        fputs("    \"", stream);
        for (const unsigned char *at = (const unsigned char *)name[index]; at && *at; at++)
            if (*at < ' ' || *at > '~' || *at == '"' || *at == '\\' || *at == '?')
                fprintf(stream, "\\%03o", *at);
            else
                fputc(*at, stream);
        fputs("\",\n", stream);
    }
    fputs("    0};\n", stream);
}

static Formula formula_of(const Driver *driver, int column) {
    return driver->units->variable[column].is_readable
               ? presolved_formula(driver->job->presolved, column)
               : (Formula){0};
}

static void write_variables(FILE *stream, const Driver *driver) {
    const int columns = driver->job->model->columns;
    fputs("\nconst soac_model_variable soac_model_variables[] = {\n", stream);
    for (int column = 0, first = 0; column < columns; column++) {
        const VariableUnits *own = &driver->units->variable[column];
        const Formula formula = formula_of(driver, column);
        fprintf(stream, "    {%lld, %d, %" PRId64 ", %d, %d, %d},\n", llround(formula.constant),
                first, own->cost, formula.terms, own->is_readable, own->is_priced);
        first += formula.terms;
    }
    fputs("    {0, 0, 0, 0, 0, 0}};\n\nconst soac_model_term soac_model_terms[] = {\n", stream);
    for (int column = 0; column < columns; column++) {
        const Formula formula = formula_of(driver, column);
        for (int term = 0; term < formula.terms; term++)
            fprintf(stream, "    {%lld, %d},\n", llround(formula.weight[term]), formula.node[term]);
    }
    fputs("    {0, 0}};\n", stream);
}

// Where sides can be set, the gates come in the order of their rows.
static void write_sides(FILE *stream, const Driver *driver) {
    const Layout *layout = driver->layout;
    const Circuit *circuit = layout->blueprint->circuit;
    const int gates = driver->units->no_sides ? 0 : circuit->gates;
    fputs("\nconst soac_model_side soac_model_sides[] = {\n", stream);
    for (int gate = 0; gate < gates; gate++) {
        const SideUnits side = driver->units->side[gate];
        if (driver_sets_gate(driver->job, layout, driver->units, gate))
            fprintf(stream,
                    "    {%" PRId64 ", %" PRId64 ", %d, %" PRId64 ", %" PRId64 ", %" PRId64
                    ", %d},\n",
                    side.base, side.step, layout->entry[gate], layout->range[gate].least,
                    layout->range[gate].most, gate_reach(circuit, gate).least,
                    circuit->is_equality[gate]);
    }
    fputs("    {0, 0, 0, 0, 0, 0, 0}};\n\nconst int32_t soac_model_first_side[] = {\n", stream);
    for (int row = 0, gate = 0, sides = 0; gates && row <= driver->job->model->rows; row++) {
        for (; gate < gates && job_gate_row(driver->job, gate) < row; gate++)
            sides += driver_sets_gate(driver->job, layout, driver->units, gate);
        fprintf(stream, "    %d,\n", sides);
    }
    fputs("    0};\n", stream);
}

static bool write_tables(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Driver *driver = context;
    const Layout *layout = driver->layout;
    const Circuit *circuit = layout->blueprint->circuit;
    const Model *model = driver->job->model;
    fputs("/* Written by soac. */\n#include \"soac_model.h\"\n", stream);
    write_variables(stream, driver);
    write_sides(stream, driver);
    fputs("\nconst int32_t soac_model_entries[] = {\n", stream);
    for (int node = 0; node < layout->costs; node++)
        fprintf(stream, "    %" PRId64 ",\n", circuit->cost[node]);
    for (int gate = 0; gate < circuit->gates; gate++)
        if (layout->entry[gate] >= 0)
            fprintf(stream, "    %" PRId64 ",\n", circuit->threshold[gate]);
    fputs("    0};\n", stream);
    write_names(stream, "variable", model->column_name, model->columns);
    write_names(stream, "row", model->row_name, model->rows);
    return true;
}

bool driver_write(const Folder *folder, const Job *job, const Layout *layout, const Units *units,
                  Error *error) {
    const Driver driver = {job, layout, units};
    return asset_copy(DRIVER_HEADER, folder, DRIVER_HEADER, error) &&
           asset_copy("system/soac_driver.c", folder, "system/soac_driver.c", error) &&
           template_write(folder, "system/soac_model.h.in", "system/soac_model.h", fill_facts,
                          &driver, error) &&
           folder_write(folder, "system/soac_model.c", write_tables, &driver, error);
}
