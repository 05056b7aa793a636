// convert and generate: a model, read or made up, is written to a file.
#include "cli/cli.h"
#include "cli/signals.h"
#include "format/write.h"
#include "generate/generate.h"

static bool write_model(Cli *cli, const char *path, Error *error) {
    const WriteOptions options = {.warn = cli->observer.warn,
                                  .context = cli->observer.context,
                                  .deadline = cli_deadline(cli, INFINITY)};
    if (!model_write(path, cli->model, &options, error))
        return false;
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

bool run_convert(Cli *cli, Error *error) {
    return cli_read_model(cli, error) && write_model(cli, cli->options.operand[1], error);
}

bool run_generate(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    cli_exit_on_signal(cli);
    cli->model = model_generate(options->operand[0], options->size, options->seed, error);
    signals_defer();
    return cli->model && write_model(cli, options->output, error);
}
