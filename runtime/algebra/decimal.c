#include "algebra/decimal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/context.h"
#include "algebra/parallel.h"

enum {
    /* Converting costs ten products or so, and repays a thread on shorter numbers than they do. */
    MIN_SPLIT_DIGITS = 40000,
    /* What mpz_get_str may need beyond the digits: its own overestimate, a sign and a NUL. */
    SLACK_BYTES = 3,
    /* An estimate is trusted to this many bits after the point, and may cancel as many before. */
    TRUSTED_BITS = 64,
    /* Covers both of those, and the error of a power, which is at most its exponent in ulps. */
    GUARD_BITS = 4 * TRUSTED_BITS,
    /* 0.00001 is still written without an exponent. */
    MAX_LEADING_ZEROS = 5,
};

static const double BITS_PER_DIGIT = 3.3219280948873626;

/* Writes exactly `width` digits, with zeros in front. It needs SLACK_BYTES more for each thread,
 * so that every piece is converted where it belongs, give or take a few bytes. */
typedef struct {
    Job job;
    mpz_srcptr value; /* its sign is ignored */
    char *digits;
    size_t width;
    unsigned threads;
} Conversion;

static void convert_whole(const Conversion *task) {
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(task->value), (mp_size_t)mpz_size(task->value));
    const size_t length = strlen(mpz_get_str(task->digits, 10, size));
    if (length == task->width)
        return;
    memmove(task->digits + task->width - length, task->digits, length);
    memset(task->digits, '0', task->width - length);
}

/* Divides by 10^places. Its factor 2^places is only a shift, which shortens the division. */
static void split(mpz_t high, mpz_t low, const mpz_t value, size_t places) {
    mpz_t other;
    mpz_init(other);
    mpz_ui_pow_ui(other, 5, places);
    mpz_tdiv_q_2exp(low, value, places);
    mpz_tdiv_qr(high, low, low, other);
    mpz_tdiv_r_2exp(other, value, places);
    mpz_mul_2exp(low, low, places);
    mpz_add(low, low, other);
    mpz_clear(other);
}

static void convert(Job *job) {
    const Conversion *task = (const Conversion *)job;
    if (task->threads == 1 || task->width < MIN_SPLIT_DIGITS) {
        convert_whole(task);
        return;
    }
    mpz_t high, low;
    mpz_inits(high, low, NULL);
    const unsigned half = task->threads / 2;
    Conversion first = {{convert}, high, task->digits, task->width / 2, half};
    Conversion second = {{convert},
                         low,
                         task->digits + first.width + (size_t)SLACK_BYTES * half,
                         task->width - first.width,
                         task->threads - half};
    split(high, low, task->value, second.width);
    parallel_run((Job *const[]){&first.job, &second.job}, 2);
    memmove(task->digits + first.width, second.digits, second.width);
    mpz_clears(high, low, NULL);
}

static unsigned threads_for(size_t digits) {
    return digits < MIN_SPLIT_DIGITS ? 1 : parallel_threads();
}

size_t decimal_room(const fmpz_t x) {
    const size_t digits = fmpz_sizeinbase(x, 10);
    return 1 + digits + (size_t)SLACK_BYTES * threads_for(digits);
}

size_t decimal_write(char *buffer, const fmpz_t x) {
    if (threads_for(fmpz_sizeinbase(x, 10)) == 1)
        return strlen(fmpz_get_str(buffer, 10, x));
    const size_t sign = fmpz_sgn(x) < 0;
    const size_t width = decimal_count(x);
    buffer[0] = '-';
    Conversion task = {{convert}, COEFF_TO_PTR(*x), buffer + sign, width, threads_for(width)};
    convert(&task.job);
    buffer[sign + width] = '\0';
    return sign + width;
}

const char *decimal_integer(const fmpz_t x) {
    char *text = SCRATCH(char, decimal_room(x));
    decimal_write(text, x);
    return text;
}

static void set_power_of_ten(fmpz_t power, ulong exponent) {
    fmpz_set_ui(power, 5);
    fmpz_pow_ui(power, power, exponent);
    fmpz_mul_2exp(power, power, exponent);
}

/* Reads only as many of the leading limbs as the estimate holds. */
static void estimate_quotient(mpf_t estimate, const fmpz_t dividend, const fmpz_t divisor) {
    mpf_t below;
    mpf_init2(below, mpf_get_prec(estimate));
    fmpz_get_mpf(estimate, dividend);
    fmpz_get_mpf(below, divisor);
    mpf_div(estimate, estimate, below);
    mpf_clear(below);
}

static void estimate_rational(mpf_t estimate, const fmpq_t x) {
    estimate_quotient(estimate, fmpq_numref(x), fmpq_denref(x));
}

/* a^2 - 5*b^2, from exact integers but without the gcds that fractions would take. */
static void estimate_norm(mpf_t norm, const Number *x) {
    const PoolMark mark = pool_mark();
    fmpz *parts = integer_scratch(3);
    fmpz_mul(parts, fmpq_numref(x->a), fmpq_denref(x->b));
    fmpz_mul(parts + 1, fmpq_numref(x->b), fmpq_denref(x->a));
    fmpz_mul(parts + 2, fmpq_denref(x->a), fmpq_denref(x->b));
    for (size_t i = 0; i < 3; i++)
        fmpz_mul(parts + i, parts + i, parts + i);
    fmpz_submul_ui(parts, parts + 1, 5);
    estimate_quotient(norm, parts, parts + 2);
    pool_release(mark);
}

static long binary_exponent(const mpf_t x) {
    long exponent = 0;
    (void)mpf_get_d_2exp(&exponent, x);
    return exponent;
}

/* Where a and b*sqrt(5) cancel, x is its norm over its conjugate, in which they do not. */
static void estimate_irrational(mpf_t estimate, const Number *x) {
    mpf_t a, b;
    mpf_init2(a, mpf_get_prec(estimate));
    mpf_init2(b, mpf_get_prec(estimate));
    mpf_sqrt_ui(a, 5);
    estimate_rational(b, x->b);
    mpf_mul(b, b, a);
    estimate_rational(a, x->a);
    mpf_add(estimate, a, b);
    if (mpf_sgn(estimate) == 0 || binary_exponent(estimate) < binary_exponent(b) - TRUSTED_BITS) {
        estimate_norm(estimate, x);
        mpf_sub(a, a, b);
        mpf_div(estimate, estimate, a);
    }
    mpf_clear(a);
    mpf_clear(b);
}

/* Initializes `estimate` to x, right to the given digits and well beyond. */
static void estimate_number(mpf_t estimate, const Number *x, size_t digits) {
    mpf_init2(estimate, (mp_bitcnt_t)((double)digits * BITS_PER_DIGIT) + GUARD_BITS);
    if (number_is_rational(x))
        estimate_rational(estimate, x->a);
    else
        estimate_irrational(estimate, x);
}

static double estimate_logarithm(const mpf_t estimate) {
    long exponent = 0;
    const double mantissa = mpf_get_d_2exp(&exponent, estimate);
    return log10(fabs(mantissa)) + (double)exponent / BITS_PER_DIGIT;
}

double decimal_logarithm(const Number *x) {
    mpf_t estimate;
    estimate_number(estimate, x, 0);
    const double logarithm = estimate_logarithm(estimate);
    mpf_clear(estimate);
    return logarithm;
}

/* floor(|estimate| * 10^shift). False if that is too near an integer for an estimate to tell. */
static bool estimated_floor(fmpz_t floor, const mpf_t estimate, slong shift) {
    mpf_t scaled, whole;
    mpf_init2(scaled, mpf_get_prec(estimate));
    mpf_init2(whole, mpf_get_prec(estimate));
    mpf_set_ui(scaled, 10);
    mpf_pow_ui(scaled, scaled, (ulong)labs(shift));
    (shift < 0 ? mpf_div : mpf_mul)(scaled, estimate, scaled);
    mpf_abs(scaled, scaled);
    mpf_floor(whole, scaled);
    fmpz_set_mpf(floor, whole);
    mpf_sub(scaled, scaled, whole);
    mpf_ui_sub(whole, 1, scaled);
    mpf_mul(scaled, scaled, whole); /* small if either neighbour is near */
    const bool certain = mpf_sgn(scaled) > 0 && binary_exponent(scaled) > -TRUSTED_BITS;
    mpf_clear(scaled);
    mpf_clear(whole);
    return certain;
}

static void scale(Number *scaled, const Number *x, slong shift) {
    Number *power = number_scratch(1);
    set_power_of_ten(fmpq_numref(power->a), (ulong)labs(shift));
    (shift < 0 ? number_div : number_mul)(scaled, x, power);
}

/* floor(|x| * 10^shift) by exact arithmetic. True if nothing was cut off. */
static bool exact_floor(fmpz_t floor, const Number *x, slong shift) {
    if (!number_is_rational(x)) {
        Number *scaled = number_scratch(1);
        scale(scaled, x, shift);
        if (number_sign(scaled) < 0)
            number_neg(scaled, scaled);
        number_floor(floor, scaled);
        return false;
    }
    fmpz *product = integer_scratch(1);
    fmpz *remainder = integer_scratch(1);
    const fmpz *above = fmpq_numref(x->a);
    const fmpz *below = fmpq_denref(x->a);
    set_power_of_ten(product, (ulong)labs(shift));
    fmpz_mul(product, product, shift < 0 ? below : above);
    fmpz_tdiv_qr(floor, remainder, shift < 0 ? above : product, shift < 0 ? product : below);
    fmpz_abs(floor, floor);
    return fmpz_is_zero(remainder);
}

/* |x| = (digits + a fraction below 1) * 10^exponent. */
typedef struct {
    fmpz *digits;
    slong exponent;
    bool exact; /* the fraction is 0 */
} Leading;

/* At least `count` leading digits of x, which is not zero, and at most two more. */
static Leading leading_digits(const Number *x, size_t count) {
    Leading leading = {.digits = integer_scratch(1)};
    mpf_t estimate;
    estimate_number(estimate, x, count);
    leading.exponent = (slong)floor(estimate_logarithm(estimate)) - (slong)count;
    if (!estimated_floor(leading.digits, estimate, -leading.exponent))
        leading.exact = exact_floor(leading.digits, x, -leading.exponent);
    mpf_clear(estimate);
    return leading;
}

/* Shares the limbs of x, so it is neither changed nor cleared. */
static Number integer_view(const fmpz_t x) {
    return (Number){.a = {{*x, 1}}, .b = {{0, 1}}};
}

static size_t word_digits(slong word) {
    size_t count = 1;
    for (; word / 10 != 0; word /= 10)
        count++;
    return count;
}

size_t decimal_count(const fmpz_t x) {
    if (fmpz_fits_si(x))
        return word_digits(fmpz_get_si(x));
    const PoolMark mark = pool_mark();
    const Number view = integer_view(x);
    const Leading leading = leading_digits(&view, 1);
    const size_t count = (size_t)leading.exponent + word_digits(fmpz_get_si(leading.digits));
    pool_release(mark);
    return count;
}

const char *decimal_ends(const fmpz_t x, size_t most) {
    const size_t dots = strlen("...");
    const size_t each = most < dots + 2 ? 1 : (most - dots) / 2;
    if (decimal_count(x) <= FLINT_MAX(most, 2 * each))
        return decimal_integer(x);
    const Number view = integer_view(x);
    const char *first = decimal_integer(leading_digits(&view, each).digits);

    fmpz *modulus = integer_scratch(1);
    fmpz *last = integer_scratch(1);
    set_power_of_ten(modulus, each);
    fmpz_mod(last, x, modulus);
    if (fmpz_sgn(x) < 0)
        fmpz_negmod(last, last, modulus);
    fmpz_add(last, last, modulus); /* a leading 1 keeps the zeros after it */
    return text_format("%s%.*s...%s", fmpz_sgn(x) < 0 ? "-" : "", (int)each, first,
                       decimal_integer(last) + 1);
}

/* Exactly `count` digits of |x|, which is not zero. */
static Leading rounded_digits(const Number *x, size_t count) {
    require_bits((double)count * BITS_PER_DIGIT);
    Leading leading = leading_digits(x, count + 1);
    const size_t extra = decimal_count(leading.digits) - count;
    const ulong unit = n_pow(10, extra);
    const ulong dropped = fmpz_fdiv_ui(leading.digits, unit);
    fmpz_fdiv_q_ui(leading.digits, leading.digits, unit);
    leading.exponent += (slong)extra;
    const bool tie = 2 * dropped == unit && leading.exact;
    if (tie ? fmpz_is_odd(leading.digits) : 2 * dropped >= unit)
        fmpz_add_ui(leading.digits, leading.digits, 1);
    if (decimal_count(leading.digits) > count) {
        fmpz_divexact_ui(leading.digits, leading.digits, 10);
        leading.exponent++;
    }
    return leading;
}

void decimal_round(Number *rounded, const Number *x, size_t digits) {
    if (number_is_zero(x)) {
        number_set_si(rounded, 0);
        return;
    }
    const PoolMark mark = pool_mark();
    const Leading leading = rounded_digits(x, digits);
    require_bits((double)labs(leading.exponent) * BITS_PER_DIGIT);
    fmpz_mul_si(leading.digits, leading.digits, number_sign(x));
    const Number view = integer_view(leading.digits);
    scale(rounded, &view, leading.exponent);
    pool_release(mark);
}

const char *decimal_approximation(const Number *x, size_t digits) {
    if (number_is_zero(x))
        return "0";
    const Leading leading = rounded_digits(x, digits);
    const slong magnitude = leading.exponent + (slong)digits - 1;
    const bool scientific = leading.exponent > 0 || magnitude < -MAX_LEADING_ZEROS;
    const size_t zeros = scientific || magnitude >= 0 ? 0 : (size_t)-magnitude;
    const size_t before_point = scientific || magnitude < 0 ? 1 : (size_t)magnitude + 1;
    const char *suffix = scientific ? text_format("e%ld", (long)magnitude) : "";

    char *text =
        SCRATCH(char, strlen("-.") + zeros + decimal_room(leading.digits) + strlen(suffix));
    char *start = text;
    if (number_sign(x) < 0)
        *start++ = '-';
    memset(start, '0', zeros);
    size_t length = zeros + decimal_write(start + zeros, leading.digits);
    if (before_point < length) {
        memmove(start + before_point + 1, start + before_point, length - before_point);
        start[before_point] = '.';
        length++;
    }
    memcpy(start + length, suffix, strlen(suffix) + 1);
    return text;
}
