// A builder that stays open, for a model that is solved and changed in turn.
#include "model/builder.h"

static Span name_at(const Names *names, int index) {
    return names->name[index] ? span_of(names->name[index]) : UNNAMED;
}

Model *builder_snapshot(const Builder *builder, Error *error) {
    Builder copy = {
        .maximize = builder->maximize, .offset = builder->offset, .error = builder->error};
    if (builder->name)
        builder_set_name(&copy, span_of(builder->name));
    for (int j = 0; j < builder->column_names.count; j++)
        builder_add_column(&copy, name_at(&builder->column_names, j), builder->column[j]);
    for (int i = 0; i < builder->row_names.count; i++)
        builder_add_row(&copy, name_at(&builder->row_names, i), builder->row[i].lower,
                        builder->row[i].upper);
    for (size_t k = 0; k < builder->entries; k++)
        builder_add_entry(&copy, builder->entry[k].row, builder->entry[k].column,
                          builder->entry[k].value);
    return builder_finish(&copy, error);
}

bool builder_of_model(Builder *builder, const Model *model, Error *error) {
    *builder = (Builder){.maximize = model->sense == SENSE_MAX, .offset = model->offset};
    builder_set_name(builder, span_of(model->name));
    for (int j = 0; j < model->columns; j++)
        builder_add_column(builder, span_of(model->column_name[j]),
                           (Column){.cost = model->cost[j],
                                    .lower = model->lower[j],
                                    .upper = model->upper[j],
                                    .is_integer = model->is_integer[j]});
    for (int i = 0; i < model->rows; i++) {
        builder_add_row(builder, span_of(model->row_name[i]), model->row_lower[i],
                        model->row_upper[i]);
        for (int k = model->row_start[i]; k < model->row_start[i + 1]; k++)
            builder_add_entry(builder, i, model->entry_column[k], model->entry_value[k]);
    }
    if (builder->error.kind != ERROR_NONE)
        *error = builder->error;
    return builder->error.kind == ERROR_NONE;
}
