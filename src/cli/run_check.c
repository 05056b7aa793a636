#include "cli/cli.h"
#include "cli/signals.h"
#include "commands/audit.h"
#include "format/number.h"
#include "job/violation.h"

static int listed_count(const Check *check) {
    return check->violations < CHECK_LISTED ? check->violations : CHECK_LISTED;
}

static void put_violation(JsonWriter *json, const Model *model, const Violation *violation) {
    const ViolationText found = violation_text(model, violation);
    json_open_object(json, NULL, JSON_INLINE);
    json_put_text(json, "kind", found.kind);
    json_put_text(json, "name", found.name);
    json_put_number(json, "value", violation->value);
    json_put_number(json, "lower", found.lower);
    json_put_number(json, "upper", found.upper);
    json_close(json);
}

static void print_json(Cli *cli, const Audit *audit) {
    const Check *check = &audit->check;
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", cli->exit_code == EXIT_OK ? "passed" : "failed");
    json_put_bool(&json, "feasible", check->violations == 0);
    json_put_number(&json, "objective", check->objective);
    json_put_number(&json, "stated_objective",
                    audit->file.claims_objective ? audit->file.objective : NAN);
    json_put_integer(&json, "violation_count", check->violations);
    json_open_array(&json, "violations", JSON_LINES);
    for (int index = 0; index < listed_count(check); index++)
        put_violation(&json, cli->model, &check->listed[index]);
    json_close(&json);
    cli_close_result(cli, &json);
}

static void print_words(const Cli *cli, const Audit *audit) {
    const Check *check = &audit->check;
    printf("%s, objective %s\n", check->violations ? "infeasible" : "feasible",
           number_text(check->objective).text);
    for (int index = 0; index < listed_count(check); index++)
        print_safely(stdout, "  %s\n", violation_text(cli->model, &check->listed[index]).text);
    if (check->violations > CHECK_LISTED)
        printf("  and %d more\n", check->violations - CHECK_LISTED);
}

bool run_check(Cli *cli, Error *error) {
    Audit audit;
    if (!cli_read_model(cli, error))
        return false;
    cli_exit_on_signal(cli);
    const bool is_read = audit_solution(cli->options.operand[1], cli->model, &audit, error);
    signals_defer();
    if (!is_read)
        return false;
    if (audit.is_objective_wrong)
        observer_warn(&cli->observer, "%s states the objective %s, but its values give %s",
                      cli->options.operand[1], number_text(audit.file.objective).text,
                      number_text(audit.check.objective).text);
    cli->exit_code = audit.check.violations || audit.is_objective_wrong ? EXIT_NEGATIVE : EXIT_OK;
    if (cli->options.json)
        print_json(cli, &audit);
    else
        print_words(cli, &audit);
    return true;
}
