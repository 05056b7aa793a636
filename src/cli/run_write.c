// convert and generate: a model, read or made up, is written to a file.
#include "cli/cli.h"
#include "cli/signals.h"
#include "format/write.h"
#include "generate/generate.h"
#include "job/publish.h"

static bool print_written(Cli *cli, const char *path) {
    if (!cli->options.json) {
        print_safely(cli->out, "wrote %s\n", path);
        return true;
    }
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", "written");
    json_put_text(&json, "output", path);
    cli_close_result(cli, &json);
    return true;
}

static bool write_model(Cli *cli, const char *path, Error *error) {
    const WriteOptions options = {.warn = cli->observer.warn,
                                  .context = cli->observer.context,
                                  .deadline = cli_deadline(cli, INFINITY)};
    return model_write(path, cli->model, &options, error) && print_written(cli, path);
}

static bool print_lp(FILE *stream, const void *model, Error *error) {
    return model_print(stream, FORMAT_LP, model, NULL, error);
}

static bool stage_member(const Options *options, const Folder *folder, uint64_t data_seed,
                         Error *error) {
    Model *model =
        model_generate(options->operand[0], options->size, options->seed, data_seed, error);
    if (!model)
        return false;
    char name[NAME_MAX];
    snprintf(name, sizeof name, "%s.lp", model->name);
    const bool ok = folder_write(folder, name, print_lp, model, error);
    model_free(model);
    return ok && (!*signals_flag() || FAIL_STOPPED(error));
}

static bool write_family(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const uint64_t first =
        options->data_seed == NO_DATA_SEED ? USUAL_DATA_SEED : options->data_seed;
    Span stem = span_of(options->output);
    if (format_of_name(&stem) != FORMAT_UNKNOWN)
        return FAIL(error, ERROR_INPUT, "--count writes a folder, but %s is named like a model",
                    options->output);
    Folder folder;
    bool ok = folder_stage(&folder, options->output, error);
    for (uint64_t at = 0; ok && at < options->count; at++)
        ok = stage_member(options, &folder, first + at, error);
    ok = ok && publish(&folder, options->output, &cli->observer, error);
    folder_remove(&folder);
    return ok && print_written(cli, options->output);
}

bool run_convert(Cli *cli, Error *error) {
    return cli_read_model(cli, error) && write_model(cli, cli->options.operand[1], error);
}

bool run_generate(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    if (options->count)
        return write_family(cli, error);
    cli_exit_on_signal(cli);
    cli->model = model_generate(options->operand[0], options->size, options->seed,
                                options->data_seed, error);
    signals_defer();
    return cli->model && write_model(cli, options->output, error);
}
