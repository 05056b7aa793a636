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

typedef struct AmplReply {
    const Search *search;
    char header[256]; // the first line of the .nl file, such as "g3 1 1 0"
} AmplReply;

static void read_header(AmplReply *reply, const char *path) {
    FILE *stream = output_is_stream(path) ? NULL : fopen(path, "rbe");
    char *header = reply->header;
    if (!stream || !fgets(header, sizeof reply->header, stream) || !is_digit(header[1]))
        snprintf(header, sizeof reply->header, "g3 1 1 0");
    header[1 + strspn(header + 1, "0123456789.e+- \t")] = '\0';
    if (stream)
        fclose(stream);
}

// AMPL wants the options of its header back. If the second is 3, a tolerance follows them, which
// counts as two more and is put after the sizes.
static void print_ampl_sizes(FILE *stream, const AmplReply *reply, int values) {
    const Model *model = reply->search->incumbent.job->model;
    Span rest = span_of(reply->header + 1);
    uint64_t count = 0;
    number_parse_count(span_take_word(&rest), &count);
    Span ahead = rest;
    span_take_word(&ahead);
    const bool has_tolerance = count >= 2 && span_is(span_take_word(&ahead), "3");
    fprintf(stream, "Options\n%d\n", (int)count + 2 * has_tolerance);
    for (; count > 0 && rest.length > 0; count--) {
        const Span option = span_take_word(&rest);
        fprintf(stream, "%.*s\n", SPAN_SHOWN(option));
    }
    fprintf(stream, "%d\n0\n%d\n%d\n", model->rows, model->columns, values);
    if (has_tolerance)
        fprintf(stream, "%.*s\n", SPAN_SHOWN(span_trim(rest)));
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
    const AmplReply *reply = context;
    const Search *search = reply->search;
    const Model *model = search->incumbent.job->model;
    const Status status = search->standing.status;
    const int values = status_has_solution(status) ? model->columns : 0;
    fprintf(stream, "soac " SOAC_VERSION ": %s%s\n\n",
            search->ending == ENDING_TIME ? "time limit, " : "", verdicts[status].message);
    print_ampl_sizes(stream, reply, values);
    for (int column = 0; column < values; column++)
        fprintf(stream, "%s\n", number_text(search->incumbent.values[column]).text);
    fprintf(stream, "objno 0 %d\n", verdicts[status].code);
    return true;
}

bool modeller_reply(Cli *cli, const Search *search, Error *error) {
    if (cli->modeller == MODELLER_NONE)
        return true;
    cli->exit_code = EXIT_OK;
    if (cli->modeller == MODELLER_CBC)
        return output_file(cli->reply, write_cbc, search, error);
    AmplReply reply = {.search = search};
    read_header(&reply, cli->options.operand[0]);
    return output_file(cli->reply, write_ampl, &reply, error);
}
