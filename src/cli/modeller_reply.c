#include "cli/modeller.h"

#include "base/output.h"
#include "base/version.h"
#include "format/number.h"

// PuLP knows a solution that is not proved optimal by these very words, whatever ended the run.
static bool write_cbc(FILE *stream, const void *context, Error *error) {
    static const char *const verdicts[] = {
        [STATUS_UNKNOWN] = "Stopped on time (no integer solution - continuous used)",
        [STATUS_FEASIBLE] = "Stopped on time",
        [STATUS_OPTIMAL] = "Optimal",
        [STATUS_INFEASIBLE] = "Infeasible"};
    (void)error;
    const Search *search = context;
    const Model *model = search->incumbent.job->model;
    const bool has_solution = status_has_solution(search->standing.status);
    fprintf(stream, "%s - objective value %s\n", verdicts[search->standing.status],
            number_text(has_solution ? search->standing.objective : 0).text);
    for (int column = 0; has_solution && column < model->columns; column++)
        fprintf(stream, "%d %s %s 0\n", column, model->column_name[column],
                number_text(search->incumbent.values[column]).text);
    return true;
}

// Pyomo reads all of 400 to 499 alike and loads values, so a run without any is given a failure.
static bool write_ampl(FILE *stream, const void *context, Error *error) {
    static const struct {
        int code;
        const char *message;
    } verdicts[] = {[STATUS_UNKNOWN] = {500, "no solution was found, and nothing is proved"},
                    [STATUS_FEASIBLE] = {400, "feasible solution, not proved optimal"},
                    [STATUS_OPTIMAL] = {0, "optimal solution"},
                    [STATUS_INFEASIBLE] = {200, "infeasible problem"}};
    (void)error;
    const Search *search = context;
    const Model *model = search->incumbent.job->model;
    const Status status = search->standing.status;
    const int values = status_has_solution(status) ? model->columns : 0;
    fprintf(stream, "soac " SOAC_VERSION ": %s%s\n\nOptions\n3\n1\n1\n0\n%d\n0\n%d\n%d\n",
            search->ending == ENDING_TIME ? "time limit, " : "", verdicts[status].message,
            model->rows, model->columns, values);
    for (int column = 0; column < values; column++)
        fprintf(stream, "%s\n", number_text(search->incumbent.values[column]).text);
    fprintf(stream, "objno 0 %d\n", verdicts[status].code);
    return true;
}

bool modeller_reply(Cli *cli, const Search *search, Error *error) {
    if (cli->modeller == MODELLER_NONE)
        return true;
    cli->exit_code = EXIT_OK;
    return output_file(cli->reply, cli->modeller == MODELLER_AMPL ? write_ampl : write_cbc, search,
                       error);
}
