#include "cli/cli.h"
#include "format/write.h"

bool run_convert(Cli *cli, Error *error) {
    const char *path = cli->options.operand[1];
    const WriteOptions options = {.warn = cli->observer.warn,
                                  .context = cli->observer.context,
                                  .deadline = cli_deadline(cli, INFINITY)};
    if (!cli_claim_output(cli, path, error) || !cli_read_model(cli, error) ||
        !model_write(path, cli->model, &options, error))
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
