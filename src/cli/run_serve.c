// sim --serve: a board without the board.
#include "cli/machine.h"
#include "digital/fpga/serve.h"

#define SERVE_TUNING_SHARE (1.0 / 3)

static void announce(Cli *cli, const Server *server, const MachineSpec *spec) {
    if (cli->options.json) {
        JsonWriter json = cli_open_result(cli);
        json_put_text(&json, "status", "serving");
        json_put_text(&json, "port", server->port);
        spec->type->put_machine(&json, spec);
        cli_close_result(cli, &json);
    } else {
        puts(server->port);
    }
    fflush(stdout);
    observer_note(&cli->observer, "serving until Ctrl-C; try: soac run MODEL --port %s",
                  server->port);
}

bool run_serve(Cli *cli, Error *error) {
    const Deadline deadline = cli_deadline(cli, INFINITY);
    if (!cli_read_model(cli, error) || !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    const MachineRequest request = cli_machine_request(cli, SERVE_TUNING_SHARE, deadline);
    MachineSpec spec;
    Server server = {0};
    bool ok = spec_to_serve(&spec, &request, error);
    if (ok)
        observer_note(&cli->observer, "building the board in Verilator");
    ok = ok && server_start(&server, spec.blueprint, deadline, error);
    if (ok) {
        announce(cli, &server, &spec);
        cli->options.json = false; // stdout has had its one object
        ok = server_wait(&server, deadline, error);
    } else if (deadline_cancelled(deadline)) {
        (void)FAIL_STOPPED(error);
    }
    server_close(&server);
    spec_free(&spec);
    return ok;
}
