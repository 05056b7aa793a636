#include "model/model.h"

#include <stdlib.h>

void model_free(Model *model) {
    if (!model)
        return;
    pool_free(&model->pool);
    free(model);
}
