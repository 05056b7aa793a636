#include "bound/clp.h"

#include "base/library.h"

#include <stdlib.h>

enum {
    CLP_OPTIMAL,
    CLP_INFEASIBLE,
    CLP_DUAL_INFEASIBLE,
};

bool clp_load(Clp *clp, Error *error) {
    const char *name = getenv("SOAC_CLP");
    void *library = clp->library = dlopen(name ? name : "libClp.so.1", RTLD_NOW);
    if (library && library_function(library, "Clp_newModel", &clp->new_model) &&
        library_function(library, "Clp_deleteModel", &clp->delete_model) &&
        library_function(library, "Clp_setLogLevel", &clp->set_log_level) &&
        library_function(library, "Clp_loadProblem", &clp->load_problem) &&
        library_function(library, "Clp_addRows", &clp->add_rows) &&
        library_function(library, "Clp_setOptimizationDirection", &clp->set_direction) &&
        library_function(library, "Clp_initialSolve", &clp->initial_solve) &&
        library_function(library, "Clp_status", &clp->status) &&
        library_function(library, "Clp_objectiveValue", &clp->objective))
        return true;
    return FAIL(error, ERROR_TOOL,
                "cannot load Clp (%s); install it with: sudo apt install coinor-libclp1",
                dlerror());
}

void clp_unload(Clp *clp) {
    if (clp->library)
        dlclose(clp->library);
    clp->library = NULL;
}

// Clp aborts on a cost from here up.
#define CLP_COST_LIMIT 1e25

static bool check_costs(const Model *model, Error *error) {
    for (int column = 0; column < model->columns; column++)
        if (fabs(model->cost[column]) >= CLP_COST_LIMIT)
            return FAIL(error, ERROR_TOOL, "the cost of %s is too large",
                        model->column_name[column]);
    return true;
}

bool clp_solve(const Clp *clp, const Model *model, LpResult *result, Error *error) {
    if (!check_costs(model, error))
        return false;
    // Clp loads by column and the model is by row: so first the columns, empty, and then the rows.
    int *empty = calloc((size_t)model->columns + 1, sizeof *empty);
    if (!empty)
        return FAIL_MEMORY(error);
    void *lp = clp->new_model();
    clp->set_log_level(lp, 0);
    clp->load_problem(lp, model->columns, 0, empty, NULL, NULL, model->lower, model->upper,
                      model->cost, NULL, NULL);
    free(empty);
    clp->add_rows(lp, model->rows, model->row_lower, model->row_upper, model->row_start,
                  model->entry_column, model->entry_value);
    clp->set_direction(lp, model->sense);
    clp->initial_solve(lp);
    const int status = clp->status(lp);
    *result = (LpResult){LP_OPTIMAL, clp->objective(lp) + model->offset};
    clp->delete_model(lp);
    if (status == CLP_INFEASIBLE || status == CLP_DUAL_INFEASIBLE)
        *result = (LpResult){.status = status == CLP_INFEASIBLE ? LP_INFEASIBLE : LP_UNBOUNDED};
    else if (status != CLP_OPTIMAL)
        return FAIL(error, ERROR_TOOL, "gave up, with status %d", status);
    return true;
}
