#include "report/chart.h"

#include "base/numeric.h"
#include "report/markup.h"

#include <math.h>

// In the SVG's own units, which are fine enough for whole-numbered coordinates.
enum {
    WIDTH = 1120,
    LEFT = 210,
    RIGHT = 1010,
    LANES_HEIGHT = 400,
    LANE_GAP = 14,
    AXIS_HEIGHT = 36,
    INSET = 8,
    TICK_ROOM = 110,
    LABEL_LENGTH = 16,
};

#define LEAST_SHARE_OF_LIMIT 1e-6 // that a logarithmic lane shows
#define WINDOW_SHARE 0.92 // of the room that each window has; the rest parts it from the next

// The samples from `first` to `last` of one window, and where they are drawn.
typedef struct Stretch {
    int first, last;
    double left, width;
} Stretch;

static int window_end(const Comparison *comparison, int first) {
    int last = first;
    while (last + 1 < comparison->samples &&
           comparison->sample[last + 1].window == comparison->sample[first].window)
        last++;
    return last;
}

// A stretch that begins past the last sample is only a mark that there are no more.
static Stretch stretch_at(const Comparison *comparison, int first) {
    if (first >= comparison->samples)
        return (Stretch){.first = first};
    const int begin = comparison->sample[0].window;
    const int windows = comparison->sample[comparison->samples - 1].window - begin + 1;
    const double room = (RIGHT - LEFT) / (windows - 1 + WINDOW_SHARE);
    return (Stretch){.first = first,
                     .last = window_end(comparison, first),
                     .left = LEFT + room * (comparison->sample[first].window - begin),
                     .width = room * WINDOW_SHARE};
}

#define FOR_EACH_STRETCH(stretch, comparison)                                                      \
    for (Stretch stretch = stretch_at(comparison, 0); (stretch).first < (comparison)->samples;     \
         (stretch) = stretch_at(comparison, (stretch).last + 1))

static long x_of(const Comparison *comparison, const Stretch *stretch, double time) {
    const double begin = comparison->sample[stretch->first].time;
    const double length = comparison->sample[stretch->last].time - begin;
    return lround(stretch->left + stretch->width * (length > 0 ? (time - begin) / length : 0.5));
}

typedef struct Scale {
    double least, most;
    bool is_logarithmic;
    int top, height;
} Scale;

static void cover(Scale *scale, double value) {
    if (!isfinite(value) || (scale->is_logarithmic && value <= 0))
        return;
    scale->least = fmin(scale->least, value);
    scale->most = fmax(scale->most, value);
}

static Scale scale_of(const Chart *chart, const Lane *lane) {
    const int pitch = (LANES_HEIGHT + LANE_GAP) / chart->lanes;
    Scale scale = {lane->least, lane->most, lane->is_logarithmic, chart->drawn * pitch,
                   pitch - LANE_GAP};
    for (int at = 0; at < chart->comparison->samples; at++) {
        cover(&scale, lane->engine[at]);
        if (lane->has_baseline)
            cover(&scale, lane->baseline[at]);
    }
    if (lane->has_limit)
        cover(&scale, lane->limit);
    if (isnan(scale.most))
        scale.least = scale.most = scale.is_logarithmic;
    if (lane->is_logarithmic && lane->has_limit)
        scale.least = lane->limit * LEAST_SHARE_OF_LIMIT;
    else if (!lane->is_logarithmic && scale.least > -1e-9 * scale.most &&
             scale.least < scale.most / 10)
        scale.least = 0;
    return scale;
}

static long y_of(const Scale *scale, double value) {
    const double shown = clamp(value, scale->least, scale->most);
    double share = 0;
    if (scale->least < scale->most)
        share = scale->is_logarithmic ? log(shown / scale->least) / log(scale->most / scale->least)
                                      : (shown - scale->least) / (scale->most - scale->least);
    // What is not a number is drawn at the top, where it stands out.
    return lround(scale->top + INSET +
                  (scale->height - 2 * INSET) * (isnan(share) ? 0 : 1 - share));
}

static void draw_line(const Chart *chart, const Scale *scale, const double *values,
                      const char *style) {
    const Comparison *comparison = chart->comparison;
    fprintf(chart->stream, "<path class=\"%s\" d=\"", style);
    FOR_EACH_STRETCH(stretch, comparison) {
        for (int at = stretch.first; at <= stretch.last; at++) {
            const long x = x_of(comparison, &stretch, comparison->sample[at].time);
            const long y = y_of(scale, values[at]);
            if (at == stretch.first)
                fprintf(chart->stream, "M%ld %ldL", x, y);
            const bool is_level = at > stretch.first && at < stretch.last &&
                                  y == y_of(scale, values[at - 1]) &&
                                  y == y_of(scale, values[at + 1]);
            if (!is_level)
                fprintf(chart->stream, " %ld %ld", x, y);
        }
    }
    fputs("\"/>\n", chart->stream);
}

// Enough to tell the two ends apart, and to spare moderate numbers an exponent.
static int digits_of(const Scale *scale) {
    const double size = fmax(fabs(scale->least), fabs(scale->most));
    return size >= 100 || scale->most - scale->least < size / 20 ? 6 : 3;
}

static void draw_level(FILE *stream, const Scale *scale, double value) {
    fprintf(stream, "<text x=\"%d\" y=\"%ld\">%.*g</text>\n", RIGHT + 10, y_of(scale, value) + 7,
            digits_of(scale), value);
}

static void draw_frame(const Chart *chart, const Scale *scale, const char *label) {
    FILE *stream = chart->stream;
    fputs("<path class=\"lane\" d=\"", stream);
    FOR_EACH_STRETCH(stretch, chart->comparison) {
        fprintf(stream, "M%.1f %dh%.1fv%dH%.1fz", stretch.left, scale->top, stretch.width,
                scale->height, stretch.left);
    }
    fprintf(stream, "\"/>\n<text class=\"name\" x=\"%d\" y=\"%d\">", LEFT - 14,
            scale->top + scale->height / 2 + 7);
    markup_text(stream, label, LABEL_LENGTH);
    fputs("<title>", stream);
    markup_text(stream, label, MARKUP_WHOLE);
    fputs("</title></text>\n", stream);
    draw_level(stream, scale, scale->least);
    if (scale->least < scale->most)
        draw_level(stream, scale, scale->most);
}

Chart chart_open(FILE *stream, const Comparison *comparison, const char *title, int lanes) {
    fprintf(stream,
            "<figure><figcaption>%s</figcaption>\n<svg viewBox=\"0 0 %d %d\" role=\"img\">\n",
            title, WIDTH, LANES_HEIGHT + AXIS_HEIGHT);
    return (Chart){.stream = stream, .comparison = comparison, .lanes = lanes};
}

void chart_draw(Chart *chart, const Lane *lane) {
    const Scale scale = scale_of(chart, lane);
    draw_frame(chart, &scale, lane->label);
    if (lane->has_limit)
        fprintf(chart->stream, "<path class=\"limit\" d=\"M%d %ldH%d\"/>\n", LEFT,
                y_of(&scale, lane->limit), RIGHT);
    if (lane->has_baseline)
        draw_line(chart, &scale, lane->baseline, "baseline");
    draw_line(chart, &scale, lane->engine, lane->has_baseline ? "engine" : "error");
    chart->drawn++;
}

static void draw_tick(const Chart *chart, const Stretch *stretch, double time) {
    const long x = x_of(chart->comparison, stretch, time);
    fprintf(chart->stream,
            "<path class=\"tick\" d=\"M%ld %dv8\"/><text class=\"time\" x=\"%ld\" y=\"%d\">%.0f"
            "</text>\n",
            x, LANES_HEIGHT, x, LANES_HEIGHT + AXIS_HEIGHT - 6, time);
}

// At round times within one unbroken run.
static void draw_run_ticks(const Chart *chart, const Stretch *stretch) {
    const double begin = chart->comparison->sample[stretch->first].time;
    const double end = chart->comparison->sample[stretch->last].time;
    const double rough = fmax((end - begin) * TICK_ROOM / stretch->width, 1),
                 decade = pow(10, floor(log10(rough)));
    const double pitch = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    for (long tick = lround(ceil(begin / pitch)); (double)tick * pitch <= end; tick++)
        draw_tick(chart, stretch, (double)tick * pitch);
}

static void mark_mismatch(const Chart *chart, const Stretch *stretch) {
    const Comparison *comparison = chart->comparison;
    const double time = comparison->mismatch.time;
    if (comparison->has_mismatch && time >= comparison->sample[stretch->first].time &&
        time <= comparison->sample[stretch->last].time)
        fprintf(chart->stream, "<path class=\"mismatch\" d=\"M%ld 0V%d\"/>\n",
                x_of(comparison, stretch, time), LANES_HEIGHT);
}

void chart_close(const Chart *chart) {
    const Comparison *comparison = chart->comparison;
    double free_from = 0;
    FOR_EACH_STRETCH(stretch, comparison) {
        if (comparison->windows == 0) {
            draw_run_ticks(chart, &stretch);
        } else if (stretch.left >= free_from) {
            draw_tick(chart, &stretch, comparison->sample[stretch.first].time);
            free_from = stretch.left + TICK_ROOM;
        }
        mark_mismatch(chart, &stretch);
    }
    fprintf(chart->stream, "<text class=\"name\" x=\"%d\" y=\"%d\">time</text></svg></figure>\n",
            LEFT - 60, LANES_HEIGHT + AXIS_HEIGHT - 6);
}
