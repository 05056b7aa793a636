// sim --serve: a board without the board.
#include "cli/machine.h"
#include "commands/machine_json.h"
#include "digital/fpga/serve.h"

static void announce(Cli *cli, const Server *server, const Datapath *datapath) {
    if (cli->options.json) {
        JsonWriter json = cli_open_result(cli);
        json_put_text(&json, "status", "serving");
        json_put_text(&json, "port", server->port);
        machine_put(&json, datapath);
        cli_close_result(cli, &json);
    } else {
        puts(server->port);
    }
    fflush(stdout);
    observer_note(&cli->observer, "serving until Ctrl-C; try: soac run MODEL --port %s",
                  server->port);
}

// A stream is given its parameters by whoever loads it, so it needs no tuning here.
static Datapath *machine_to_serve(Cli *cli, Deadline deadline, Error *error) {
    cli->design = cli_untuned_design(cli, error);
    if (!cli->design || !cli_pick_hardware(cli, error))
        return NULL;
    if (cli->hardware.architecture == ARCH_PARALLEL) {
        design_free(cli->design);
        if (!cli_pick_design(cli, 1.0 / 3, deadline, error))
            return NULL;
    }
    Datapath *datapath = datapath_new(cli->design, &cli->hardware, error);
    if (!datapath || cli->options.board)
        return datapath;
    cli->hardware.capacity = capacity_roomy(datapath);
    datapath_free(datapath);
    return datapath_new(cli->design, &cli->hardware, error);
}

bool run_serve(Cli *cli, Error *error) {
    const Deadline deadline = cli_deadline(cli, INFINITY);
    if (!cli_read_model(cli, error) || !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    Datapath *datapath = machine_to_serve(cli, deadline, error);
    Server server = {0};
    if (datapath)
        observer_note(&cli->observer, "building the board in Verilator");
    bool ok = datapath && server_start(&server, datapath, deadline, error);
    if (ok) {
        announce(cli, &server, datapath);
        cli->options.json = false; // stdout has had its one object
        ok = server_wait(&server, deadline, error);
    } else if (deadline_cancelled(deadline)) {
        (void)FAIL_STOPPED(error);
    }
    server_close(&server);
    datapath_free(datapath);
    return ok;
}
