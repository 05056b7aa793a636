#include "commands/manifest.h"

#include "analog/component/bill.h"
#include "analog/component/board_files.h"
#include "analog/spice/netlist.h"
#include "base/version.h"
#include "circuit/coupling.h"
#include "commands/cmos_spec.h"
#include "commands/graded_manifest.h"
#include "digital/controller/controller.h"
#include "digital/verilog/c_header.h"
#include "digital/verilog/verilog.h"
#include "job/params_file.h"
#include "job/summary.h"
#include "system/prefix.h"

#define MANIFEST_VERSION 1

static void put_objective(JsonWriter *json, const MachineSpec *spec) {
    const Objective objective = design_folder_objective(spec);
    json_open_object(json, "objective", JSON_INLINE);
    json_put_number(json, "scale", objective.scale);
    json_put_number(json, "offset", objective.offset);
    json_close(json);
}

static double cost_per_volt(const MachineSpec *spec, Technology technology) {
    if (!spec->design)
        return 1;
    const Circuit *circuit = spec->design->circuit;
    const Signals signals = signals_of(circuit);
    return circuit->cost_scale /
           signal_probe(technology, &signals, signals.start[SIGNAL_COST]).scale;
}

static void put_spice(JsonWriter *json, const DesignFolder *contents) {
    const Network *network = contents->technology.network;
    const Technology technology = {.network = network};
    json_open_object(json, "spice", JSON_LINES);
    json_put_text(json, "netlist", NETLIST_FILE);
    json_put_integer(json, "version", NETLIST_VERSION);
    json_put_unsigned(json, "seed", contents->seed);
    json_put_number(json, "comparator_slope", ANALOG_SOFTNESS.slope);
    json_put_number(json, "rail_rate", ANALOG_SOFTNESS.rail_rate);
    json_put_text(json, "level", level_name(network));
    json_put_number(json, "tau", technology_tau(technology));
    json_put_number(json, "swing", network ? parts_swing(&network->parts) : 1);
    json_put_number(json, "cost_per_volt", cost_per_volt(contents->spec, technology));
    json_put_number(json, "batch_steps", contents->technology.batch->duration);
    json_put_bool(json, "batch_is_enough", contents->technology.batch->is_enough);
    if (network) {
        json_put_number(json, "supply", network->parts.supply);
        json_put_text(json, "bill_of_materials", BILL_FILE);
        json_put_text(json, "parts_list", PARTS_LIST_FILE);
        json_put_text(json, "kicad_netlist", KICAD_FILE);
        json_put_integer(json, "board_version", BOARD_FILES_VERSION);
        json_put_text(json, "memory", parts_memory(&network->parts));
        json_put_integer(json, "series", network->parts.series);
        json_put_number(json, "worst_rounding", network->worst_rounding);
        json_put_number(json, "estimated_watts", bill_of(network).watts);
    }
    json_close(json);
}

static void put_transistors(JsonWriter *json, const CmosSpec *cmos) {
    json_open_object(json, "spice", JSON_LINES);
    json_put_text(json, "netlist", NETLIST_FILE);
    json_put_text(json, "lvs_netlist", CMOS_LVS_FILE);
    json_put_integer(json, "version", NETLIST_VERSION);
    cmos_put_core(json, cmos);
    json_open_array(json, "words", JSON_INLINE);
    for (int word = 0; word < cmos->design->words; word++)
        json_put_unsigned(json, NULL, cmos_word(cmos->design, cmos->design->circuit, word));
    json_close(json);
    json_close(json);
}

static void put_controller(JsonWriter *json) {
    json_open_object(json, "controller", JSON_LINES);
    json_put_text(json, "top", CONTROLLER_TOP);
    json_put_text(json, "folder", CONTROLLER_FOLDER);
    json_put_text(json, "c_header", CONTROLLER_FOLDER "/" C_HEADER);
    json_put_number(json, "clock_mhz", CONTROLLER_KHZ / 1e3);
    json_close(json);
}

static void put_verilog(JsonWriter *json, const DesignFolder *contents) {
    const char *prefix = contents->forms.prefix;
    json_open_object(json, "verilog", JSON_LINES);
    json_put_text(json, "top", prefixed(prefix, VERILOG_TOP).text);
    json_put_text(json, "folder", "rtl");
    json_put_text(json, "test_bench",
                  contents->forms.bench ? prefixed(prefix, VERILOG_BENCH).text : NULL);
    json_put_text(json, "c_header", prefixed(prefix, C_HEADER).text);
    const MachineSpec *spec = contents->spec;
    spec->type->put_machine(json, spec);
    if (spec->board.name[0]) {
        json_put_text(json, "board", spec->board.name);
        json_put_number(json, "clock_mhz", spec->blueprint->hardware.clock_khz / 1e3);
    }
    json_close(json);
}

static void put_number_formats(JsonWriter *json, const Datapath *datapath) {
    json_open_object(json, "number_formats", JSON_LINES);
    for (int index = 0; index < WORD_FORMAT_COUNT; index++) {
        const WordFormat format = word_format_at(&datapath->formats, index);
        json_open_object(json, word_format_name(index), JSON_INLINE);
        json_put_integer(json, "bits", format.bits);
        json_put_integer(json, "fraction", format.fraction);
        json_close(json);
    }
    json_close(json);
}

static void put_formula(JsonWriter *json, const Formula *formula) {
    json_put_number(json, "constant", formula->constant);
    json_open_array(json, "nodes", JSON_INLINE);
    for (int term = 0; term < formula->terms; term++)
        json_put_integer(json, NULL, formula->node[term]);
    json_close(json);
    json_open_array(json, "weights", JSON_INLINE);
    for (int term = 0; term < formula->terms; term++)
        json_put_number(json, NULL, formula->weight[term]);
    json_close(json);
}

static void put_variables(JsonWriter *json, const Job *job) {
    json_open_array(json, "variables", JSON_LINES);
    for (int column = 0; column < job->model->columns; column++) {
        const Formula formula = presolved_formula(job->presolved, column);
        json_open_object(json, NULL, JSON_INLINE);
        json_put_text(json, "name", job->model->column_name[column]);
        if (formula.is_derived)
            json_put_bool(json, "derived", true);
        else
            put_formula(json, &formula);
        json_close(json);
    }
    json_close(json);
}

static void put_nodes(JsonWriter *json, const MachineSpec *spec) {
    const Job *job = spec->job;
    const Circuit *loaded = spec->family ? &spec->pricing.circuit : job->circuit;
    json_open_array(json, "nodes", JSON_LINES);
    for (int node = 0; node < job->circuit->nodes; node++) {
        const int column = job_node_column(job, node);
        json_open_object(json, NULL, JSON_INLINE);
        json_put_integer(json, "node", node);
        json_put_text(json, "variable", column < 0 ? NULL : job->model->column_name[column]);
        json_put_integer(json, "cost", loaded->cost[node]);
        json_put_text(json, "voltage_net", net_name(SIGNAL_X, node).text);
        json_put_text(json, "output_net", net_name(SIGNAL_Q, node).text);
        json_close(json);
    }
    json_close(json);
}

static void put_couplings(JsonWriter *json, const MachineSpec *spec) {
    const Circuit *loaded = spec->family ? &spec->pricing.circuit : spec->job->circuit;
    if (!loaded->couplings)
        return;
    json_open_array(json, "couplings", JSON_LINES);
    for (int node = 0; node < loaded->nodes; node++)
        for (int k = couplings_turn(loaded, node); k < couplings_start(loaded, node + 1); k++) {
            json_open_object(json, NULL, JSON_INLINE);
            json_put_integer(json, "first", node);
            json_put_integer(json, "second", loaded->coupled.other[k]);
            json_put_integer(json, "cost", loaded->coupled.weight[k]);
            json_close(json);
        }
    json_close(json);
}

static void put_gates(JsonWriter *json, const Job *job, const Blueprint *blueprint) {
    json_open_array(json, "gates", JSON_LINES);
    for (int gate = 0; gate < job->circuit->gates; gate++) {
        const int row = job_gate_row(job, gate);
        json_open_object(json, NULL, JSON_INLINE);
        json_put_integer(json, "gate", gate);
        json_put_text(json, "row", row < 0 ? NULL : job->model->row_name[row]);
        json_put_integer(json, "threshold", job->circuit->threshold[gate]);
        if (blueprint)
            json_put_integer(json, "shift", blueprint->type->threshold_shift(blueprint, gate));
        json_put_bool(json, "equality", job->circuit->is_equality[gate]);
        json_close(json);
    }
    json_close(json);
}

typedef struct Manifest {
    const DesignFolder *contents;
    const Folder *folder;
    NameList files;
} Manifest;

static void put_design(JsonWriter *json, const DesignFolder *contents) {
    const MachineSpec *spec = contents->spec;
    const Job *job = spec->job;
    put_objective(json, spec);
    spec_put_parameters(json, spec);
    spec->type->put_precision(json, spec);
    if (spec->cmos)
        put_transistors(json, spec->cmos);
    else if (contents->forms.netlist)
        put_spice(json, contents);
    if (contents->forms.controller)
        put_controller(json);
    if (contents->forms.verilog)
        put_verilog(json, contents);
    if (contents->forms.verilog && spec->datapath)
        put_number_formats(json, spec->datapath);
    if (spec->family)
        family_put(json, spec->family);
    put_variables(json, job);
    put_nodes(json, spec);
    put_couplings(json, spec);
    put_gates(json, job, contents->forms.verilog ? spec->blueprint : NULL);
}

static bool put_graded_design(JsonWriter *json, const DesignFolder *contents, Error *error) {
    spec_put_parameters(json, contents->spec);
    put_spice(json, contents);
    return graded_manifest_put(json, contents->spec->job, error);
}

static bool write_document(FILE *stream, const void *context, Error *error) {
    const Manifest *manifest = context;
    const DesignFolder *contents = manifest->contents;
    const Job *job = contents->spec->job;
    JsonWriter json = json_open_document(stream, MANIFEST_FORMAT, MANIFEST_VERSION);
    json_put_text(&json, "soac", SOAC_VERSION);
    summary_put_model(&json, job->model);
    summary_put_circuit(&json, job->circuit);
    summary_put_graded_circuit(&json, job);
    json_put_bool(&json, "exact", job->presolved && presolved_is_exact(job->presolved));
    if (job->circuit)
        put_design(&json, contents);
    const bool ok = (job->circuit || put_graded_design(&json, contents, error)) &&
                    checksums_put(&json, manifest->folder, &manifest->files, error);
    json_close(&json);
    return ok;
}

bool manifest_write(const Folder *folder, const DesignFolder *contents, Error *error) {
    Manifest manifest = {.contents = contents, .folder = folder};
    const bool ok = folder_list(folder, &manifest.files, error) &&
                    folder_write(folder, MANIFEST_FILE, write_document, &manifest, error);
    name_list_free(&manifest.files);
    return ok;
}
