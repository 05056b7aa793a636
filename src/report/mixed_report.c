#include "report/mixed_report.h"

#include "format/solution.h"
#include "job/authorship.h"
#include "job/publish.h"
#include "job/summary.h"

Finding finding_chip(const Mixed *mixed) {
    const CmosCore *core = mixed->core;
    Finding finding;
    snprintf(finding.text, sizeof finding.text,
             "the lean circuit in %s transistors (%.64s, %g C, %g V%s%s) with its controller at %d "
             "MHz; simulated in ngspice and Verilator",
             core->design->process->name, core->conditions.corner, core->conditions.celsius,
             core->conditions.supply, core->conditions.mismatch_seed ? ", with mismatch" : "",
             core->own.text ? ", cells from --spice-lib" : "", CONTROLLER_KHZ / 1000);
    return finding;
}

Finding finding_expense(Expense expense) {
    Finding finding;
    snprintf(finding.text, sizeof finding.text, "%.40s and %.40s",
             finding_quantity(expense.seconds, "s").text,
             finding_quantity(expense.joules, "J").text);
    return finding;
}

SolutionName mixed_solution_name(int index) {
    SolutionName name;
    snprintf(name.text, sizeof name.text, SOLUTION_PREFIX "%d.sol", index + 1);
    return name;
}

void mixed_put_chip(JsonWriter *json, const Mixed *mixed) {
    cmos_put_core(json, mixed->spec->cmos);
    spec_put_parameters(json, mixed->spec);
    json_put_number(json, "clock_mhz", CONTROLLER_KHZ / 1e3);
    json_put_number(json, "simulated_seconds", mixed_seconds(mixed->lockstep.clocks));
}

static void put_expense(JsonWriter *json, const char *key, Expense expense) {
    json_open_object(json, key, JSON_INLINE);
    json_put_number(json, "seconds", expense.seconds);
    json_put_number(json, "core_joules", expense.joules);
    json_close(json);
}

static void put_result(JsonWriter *json, const MixedResults *results, int index) {
    const MixedResult *result = &results->result[index];
    const MixedOutcome *outcome = &result->outcome;
    Standing standing = {0};
    incumbent_assess(&result->incumbent, &standing);
    const bool has_solution = status_has_solution(standing.status);
    json_put_text(json, "status", status_name(standing.status));
    json_put_bool(json, "feasible", has_solution);
    json_put_number(json, "objective", standing.objective);
    summary_put_exactness(json, result->incumbent.job);
    if (!isnan(results->target))
        json_put_bool(json, "target_reached", outcome->board.has_met_target);
    json_put_text(json, "stopped_by", outcome->board.stopped_by);
    json_put_integer(json, "steps", outcome->samples);
    json_put_integer(json, "cycles", outcome->board.last.cycles);
    json_put_number(json, "found_at_cycle",
                    has_solution ? (double)outcome->board.last.found_at : NAN);
    put_expense(json, "load", outcome->load);
    put_expense(json, "answer", has_solution ? outcome->answer : (Expense){NAN, NAN});
    put_expense(json, "run", outcome->run);
    json_put_text(json, "output",
                  !has_solution || !results->output ? NULL
                  : results->count == 1             ? results->output
                                                    : mixed_solution_name(index).text);
}

void mixed_put_results(JsonWriter *json, const MixedResults *results) {
    json_put_text(json, "engine", "mixed");
    mixed_put_chip(json, results->mixed);
    json_put_unsigned(json, "seed", results->seed);
    json_put_number(json, "deadline", results->cycles ? mixed_seconds(results->cycles) : NAN);
    if (results->count == 1) {
        put_result(json, results, 0);
        return;
    }
    int solved = 0;
    json_open_array(json, "results", JSON_LINES);
    for (int index = 0; index < results->count; index++) {
        const MixedResult *result = &results->result[index];
        json_open_object(json, NULL, JSON_LINES);
        json_put_text(json, "path", result->path);
        json_put_text(json, "name", result->incumbent.job->model->name);
        put_result(json, results, index);
        json_close(json);
        solved += result->incumbent.improvements > 0;
    }
    json_close(json);
    json_put_text(json, "status",
                  status_name(solved == results->count ? STATUS_FEASIBLE : STATUS_UNKNOWN));
}

typedef struct Staged {
    const MixedResults *results;
    Folder folder;
    NameList solutions;
} Staged;

static bool write_json(FILE *stream, const void *context, Error *error) {
    const Staged *staged = context;
    JsonWriter json = frame_open_json(stream, MIXED_FORMAT, staged->results->result->incumbent.job);
    mixed_put_results(&json, staged->results);
    const bool ok = checksums_put(&json, &staged->folder, &staged->solutions, error);
    json_close(&json);
    return ok;
}

static bool write_solution(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Incumbent *incumbent = context;
    solution_print(stream, incumbent->job->model, incumbent->values);
    return true;
}

bool mixed_results_write(const MixedResults *results, const Observer *observer, Error *error) {
    const Incumbent *first = &results->result->incumbent;
    if (!results->output || results->count == 1)
        return !results->output || !first->improvements ||
               solution_write(results->output, first->job->model, first->values, error);
    Staged staged = {.results = results};
    Folder *folder = &staged.folder;
    bool ok = folder_stage(folder, results->output, error);
    for (int index = 0; ok && index < results->count; index++) {
        const Incumbent *incumbent = &results->result[index].incumbent;
        ok = !incumbent->improvements || folder_write(folder, mixed_solution_name(index).text,
                                                      write_solution, incumbent, error);
    }
    ok = ok && folder_list(folder, &staged.solutions, error) &&
         folder_write(folder, REPORT_JSON, write_json, &staged, error) &&
         publish(folder, results->output, observer, error);
    name_list_free(&staged.solutions);
    folder_remove(folder);
    return ok;
}
