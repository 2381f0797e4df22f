#include "render/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/decimal.h"

enum {
    /* With the largest value this many powers of ten above the median, a linear scale would
     * flatten half of the points onto the axis. */
    LOG_SCALE_DECADES = 2,
    /* Labels up to this power of ten are written without an exponent. */
    MAX_PLAIN_DECADE = 6,
    MIN_PLAIN_DECADE = -3,
    /* The least room between the labels of the horizontal axis. */
    LABEL_GAP = 4,
};

/* Values that differ by less than this part of their size are shown as offsets. */
static const double MIN_RELATIVE_SPREAD = 1e-4;
/* Absorbs rounding where a value sits on a tick. */
static const double TOLERANCE = 1e-7;

/* A value of any size, as far as a picture can tell. */
typedef struct {
    bool present;
    int sign;
    double logarithm;
} Sample;

typedef struct {
    Sample *items;
    size_t count;
    double least, median, greatest; /* of the logarithms; all 0 if there are none */
    bool all_positive;
} Samples;

typedef struct {
    Scale scale;
    double decade; /* linear: heights count in 10^decade; else the least logarithm, rounded down */
    double gap;    /* on a signed log scale, the height of 10^decade above zero */
    double low, high;
} Axis;

static const Expr *value_at(const Table *table, size_t index) {
    const size_t series = table->columns - 1;
    const Expr *cell = table->cells[index / series * table->columns + index % series + 1];
    while (cell && cell->kind == EXPR_SHOWN)
        cell = cell->parts[0];
    return cell && cell->kind == EXPR_NUMBER ? cell : NULL;
}

static Sample sample_of(const Expr *value, const Expr *offset) {
    if (!value)
        return (Sample){0};
    const PoolMark mark = pool_mark();
    const Number *number = &value->number;
    if (offset) {
        Number *difference = number_scratch(1);
        number_sub(difference, number, &offset->number);
        number = difference;
    }
    const int sign = number_sign(number);
    const Sample sample = {true, sign, sign == 0 ? 0 : decimal_logarithm(number)};
    pool_release(mark);
    return sample;
}

static int compare_doubles(const void *first, const void *second) {
    const double x = *(const double *)first;
    const double y = *(const double *)second;
    return (x > y) - (x < y);
}

static Samples samples_of(const Table *table, const Expr *offset) {
    Samples samples = {.count = table->rows * (table->columns - 1), .all_positive = true};
    samples.items = SCRATCH(Sample, samples.count);
    double *logarithms = SCRATCH(double, samples.count);
    size_t nonzero = 0;
    EACH (i, samples) {
        const Sample sample = samples.items[i] = sample_of(value_at(table, i), offset);
        if (sample.present && sample.sign <= 0)
            samples.all_positive = false;
        if (sample.sign != 0)
            logarithms[nonzero++] = sample.logarithm;
    }
    if (nonzero > 0) {
        qsort(logarithms, nonzero, sizeof *logarithms, compare_doubles);
        samples.least = logarithms[0];
        samples.median = logarithms[(nonzero - 1) / 2];
        samples.greatest = logarithms[nonzero - 1];
    }
    return samples;
}

static double height_of(const Axis *axis, Sample sample) {
    if (!sample.present)
        return NAN;
    const double above = sample.logarithm - axis->decade;
    if (sample.sign == 0)
        return 0;
    return sample.sign * (axis->scale == SCALE_LINEAR ? pow(10, above) : above + axis->gap);
}

static Axis axis_of(const Samples *samples) {
    Axis axis = {SCALE_LINEAR, floor(samples->greatest), 0, NAN, NAN};
    if (samples->greatest - samples->median > LOG_SCALE_DECADES) {
        axis.scale = samples->all_positive ? SCALE_LOG : SCALE_SIGNED_LOG;
        axis.decade = floor(samples->least + TOLERANCE);
        axis.gap = samples->all_positive ? 0 : fmax(1, (samples->greatest - axis.decade) / 8);
    }
    EACH (i, *samples) {
        const double height = height_of(&axis, samples->items[i]);
        axis.low = fmin(axis.low, height);
        axis.high = fmax(axis.high, height);
    }
    if (isnan(axis.low))
        axis.low = axis.high = 0;
    return axis;
}

static bool is_flat(const Axis *axis) {
    return axis->high - axis->low <= MIN_RELATIVE_SPREAD * fmax(fabs(axis->low), fabs(axis->high));
}

/* The first value, unless all are the same. */
static const Expr *offset_of(const Table *table, size_t count) {
    const Expr *first = NULL;
    for (size_t i = 0; i < count; i++) {
        const Expr *value = value_at(table, i);
        if (first && value && !expr_equal(first, value))
            return first;
        if (!first)
            first = value;
    }
    return NULL;
}

/* The least of 1, 2, 5, 10, 20, ... and their tenths that is not below `least`. */
static double round_step(double least) {
    const double unit = pow(10, floor(log10(least)));
    const double ratio = least / unit - TOLERANCE;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static const char *label_of(double mantissa, double decade) {
    if (mantissa == 0)
        return "0";
    const double shift = floor(log10(fabs(mantissa)) + TOLERANCE);
    if (decade + shift >= MIN_PLAIN_DECADE && decade + shift < MAX_PLAIN_DECADE)
        return text_format("%.8g", mantissa * pow(10, decade));
    return text_format("%.8ge%.0f", mantissa / pow(10, shift), decade + shift);
}

static void add_tick(TickList *ticks, const Axis *axis, double height, const char *label) {
    const double place = (height - axis->low) / (axis->high - axis->low);
    if (place >= -TOLERANCE && place <= 1 + TOLERANCE)
        PUSH(*ticks, (Tick){fmin(fmax(place, 0), 1), label});
}

/* Widens the axis to whole steps, so that both of its ends have a label. */
static TickList linear_ticks(Axis *axis, size_t most) {
    if (is_flat(axis)) {
        const double margin = axis->high == 0 ? 1 : fabs(axis->high);
        axis->low -= margin;
        axis->high += margin;
    }
    const double step = round_step((axis->high - axis->low) / (double)(most - 1));
    const long first = (long)floor(axis->low / step + TOLERANCE);
    const long last = (long)ceil(axis->high / step - TOLERANCE);
    axis->low = (double)first * step;
    axis->high = (double)last * step;
    TickList ticks = {0};
    for (long i = first; i <= last; i++)
        add_tick(&ticks, axis, (double)i * step, label_of((double)i * step, axis->decade));
    return ticks;
}

static TickList log_ticks(Axis *axis, size_t most) {
    if (axis->scale == SCALE_LOG)
        axis->low = 0;
    /* The zero of a signed scale is shown even if no value is near it. */
    axis->high = axis->high > 0 ? axis->gap + ceil(axis->high - axis->gap - TOLERANCE) : 0;
    const double step = round_step(fmax(1, (axis->high - axis->low) / (double)most));
    const double top = axis->decade + fmax(axis->high, -axis->low) - axis->gap;
    const long first = (long)ceil(axis->decade / step);
    const long last = (long)floor(top / step + TOLERANCE);
    const double base = axis->gap - axis->decade;
    TickList ticks = {0};
    if (axis->scale == SCALE_SIGNED_LOG) {
        for (long i = last; i >= first; i--)
            add_tick(&ticks, axis, -(base + (double)i * step), label_of(-1, (double)i * step));
        add_tick(&ticks, axis, 0, "0");
    }
    for (long i = first; i <= last; i++)
        add_tick(&ticks, axis, base + (double)i * step, label_of(1, (double)i * step));
    return ticks;
}

Chart chart_of(const Table *table, size_t most_ticks) {
    Chart chart = {.points = table->rows, .series = table->columns - 1};
    Samples samples = samples_of(table, NULL);
    Axis axis = axis_of(&samples);
    if (is_flat(&axis))
        chart.offset = offset_of(table, samples.count);
    if (chart.offset) {
        samples = samples_of(table, chart.offset);
        axis = axis_of(&samples);
    }
    chart.scale = axis.scale;
    chart.vertical = (axis.scale == SCALE_LINEAR ? linear_ticks : log_ticks)(&axis, most_ticks);
    double *heights = SCRATCH(double, samples.count);
    EACH (i, samples) {
        const double place =
            (height_of(&axis, samples.items[i]) - axis.low) / (axis.high - axis.low);
        heights[i] = isnan(place) ? place : fmin(fmax(place, 0), 1);
    }
    chart.heights = heights;
    return chart;
}

double chart_across(const Chart *chart, size_t point) {
    return chart->points > 1 ? (double)point / (double)(chart->points - 1) : 0.5;
}

static const char *point_label(const Table *table, size_t point) {
    return render_brief(table->cells[point * table->columns]);
}

TickList chart_horizontal_ticks(const Chart *chart, const Table *table, size_t width) {
    TickList ticks = {0};
    if (chart->points == 0)
        return ticks;
    const size_t last = chart->points - 1;
    const size_t first_length = strlen(point_label(table, 0));
    const size_t last_length = strlen(point_label(table, last));
    const double room = (double)(FLINT_MAX(first_length, last_length) + LABEL_GAP);
    const size_t step = (size_t)llround(round_step(fmax(1, (double)last * room / (double)width)));

    const Expr *start = table->cells[0];
    size_t point = 0;
    if (expr_is_integer(start) && step <= last)
        point = (step - fmpz_fdiv_ui(expr_integer(start), step)) % step;
    for (; point <= last; point += step)
        PUSH(ticks, (Tick){chart_across(chart, point), point_label(table, point)});
    return ticks;
}

const char *chart_caption(const Chart *chart) {
    static const char *const names[] = {
        [SCALE_LINEAR] = "", [SCALE_LOG] = "log scale", [SCALE_SIGNED_LOG] = "signed log scale"};
    /* With no tick below zero, the sign needs no mention. */
    const bool signless = chart->scale == SCALE_SIGNED_LOG && chart->vertical.items[0].place == 0 &&
                          strcmp(chart->vertical.items[0].label, "0") == 0;
    const char *name = names[signless ? SCALE_LOG : chart->scale];
    if (!chart->offset)
        return name;
    return text_format("difference from %s%s%s", render_brief(chart->offset), *name ? ", " : "",
                       name);
}
