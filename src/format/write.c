#include "format/write.h"

#include "base/output.h"
#include "format/printer.h"
#include "format/sink.h"

typedef struct Request {
    Format format;
    Compression compression;
    const Model *model;
    const WriteOptions *options;
} Request;

static bool print(Printer *printer, Format format, Error *error) {
    switch (format) {
    case FORMAT_MPS:
        return print_mps(printer, error);
    case FORMAT_LP:
        return print_lp(printer, error);
    case FORMAT_OPB:
        return print_opb(printer, error);
    default:
        return FAIL(error, ERROR_INPUT, "only MPS, LP and OPB can be written");
    }
}

bool model_print(FILE *stream, Format format, const Model *model, const WriteOptions *options,
                 Error *error) {
    Printer printer = {
        .stream = stream, .model = model, .options = options ? *options : (WriteOptions){0}};
    const bool printed = print(&printer, format, error);
    names_free(&printer.columns);
    names_free(&printer.rows);
    return printed && (!deadline_cancelled(printer.options.deadline) || FAIL_STOPPED(error));
}

static bool write_request(FILE *stream, const void *context, Error *error) {
    const Request *request = context;
    if (request->compression == COMPRESSION_NONE)
        return model_print(stream, request->format, request->model, request->options, error);
    const Deadline deadline = request->options ? request->options->deadline : NO_DEADLINE;
    FILE *sink = sink_open(stream, request->compression, deadline);
    if (!sink)
        return FAIL_MEMORY(error);
    const bool printed =
        model_print(sink, request->format, request->model, request->options, error);
    const bool was_sound = !ferror(sink);
    const bool compressed = fclose(sink) == 0 && was_sound;
    return printed && (compressed || FAIL_MEMORY(error));
}

bool model_write(const char *path, const Model *model, const WriteOptions *options, Error *error) {
    Span name = span_of(path);
    const Compression compression = compression_of_name(&name);
    const Format format = format_of_name(&name);
    if (format != FORMAT_MPS && format != FORMAT_LP && format != FORMAT_OPB)
        return FAIL(error, ERROR_INPUT,
                    "%s: the name must end in .mps, .lp or .opb, and then perhaps .gz, .bz2 or .xz",
                    path);
    return output_file(path, write_request, &(Request){format, compression, model, options}, error);
}
