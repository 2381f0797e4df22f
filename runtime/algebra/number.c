#include "algebra/number.h"

#include <math.h>

#include "algebra/far.h"
#include "algebra/memory.h"

typedef struct {
    Object object;
    size_t count;
    Number items[];
} NumberBlock;

typedef struct {
    Object object;
    size_t count;
    fmpz items[];
} IntegerBlock;

void number_init(Number *x) {
    fmpq_init(x->a);
    fmpq_init(x->b);
}

void number_clear(Number *x) {
    fmpq_clear(x->a);
    fmpq_clear(x->b);
}

static void number_block_clear(Object *self) {
    NumberBlock *block = (NumberBlock *)self;
    EACH (i, *block)
        number_clear(&block->items[i]);
}

Number *number_scratch(size_t count) {
    NumberBlock *block =
        (NumberBlock *)object_new(sizeof *block + count * sizeof(Number), number_block_clear);
    block->count = count;
    EACH (i, *block)
        number_init(&block->items[i]);
    return block->items;
}

static void integer_block_clear(Object *self) {
    IntegerBlock *block = (IntegerBlock *)self;
    EACH (i, *block)
        fmpz_clear(&block->items[i]);
}

fmpz *integer_scratch(size_t count) {
    IntegerBlock *block =
        (IntegerBlock *)object_new(sizeof *block + count * sizeof(fmpz), integer_block_clear);
    block->count = count;
    return block->items;
}

void number_set(Number *x, const Number *y) {
    fmpq_set(x->a, y->a);
    fmpq_set(x->b, y->b);
}

/* For a number whose numerator has just been set. */
static void make_integer(Number *x) {
    fmpz_one(fmpq_denref(x->a));
    if (!fmpq_is_zero(x->b))
        fmpq_zero(x->b);
}

void number_set_si(Number *x, slong value) {
    fmpz_set_si(fmpq_numref(x->a), value);
    make_integer(x);
}

void number_set_fmpz(Number *x, const fmpz_t value) {
    fmpz_set(fmpq_numref(x->a), value);
    make_integer(x);
}

void number_set_phi(Number *x) {
    fmpq_set_si(x->a, 1, 2);
    fmpq_set_si(x->b, 1, 2);
}

void number_swap(Number *x, Number *y) {
    fmpq_swap(x->a, y->a);
    fmpq_swap(x->b, y->b);
}

bool number_equals_si(const Number *x, slong value) {
    return number_is_integer(x) && fmpz_equal_si(fmpq_numref(x->a), value);
}

bool number_equal(const Number *x, const Number *y) {
    return fmpq_equal(x->a, y->a) && fmpq_equal(x->b, y->b);
}

/* a^2 - 5*b^2. */
static void norm(fmpq_t result, const Number *x) {
    fmpq_t square;
    fmpq_init(square);
    fmpq_pow_si(square, x->b, 2);
    fmpq_mul_si(square, square, 5);
    fmpq_pow_si(result, x->a, 2);
    fmpq_sub(result, result, square);
    fmpq_clear(square);
}

int number_sign(const Number *x) {
    const int a = fmpq_sgn(x->a);
    const int b = fmpq_sgn(x->b);
    if (a * b >= 0)
        return a ? a : b;
    fmpq_t size;
    fmpq_init(size);
    norm(size, x);
    const int sign = a * fmpq_sgn(size);
    fmpq_clear(size);
    return sign;
}

int number_compare(const Number *x, const Number *y) {
    if (number_is_rational(x) && number_is_rational(y))
        return fmpq_cmp(x->a, y->a);
    Number difference;
    number_init(&difference);
    number_sub(&difference, x, y);
    const int sign = number_sign(&difference);
    number_clear(&difference);
    return sign;
}

double integer_magnitude(const fmpz_t x) {
    enum { DOUBLE_BITS = 1000 };
    return fmpz_bits(x) > DOUBLE_BITS ? ldexp(1, DOUBLE_BITS) : fabs(fmpz_get_d(x));
}

double number_bits(const Number *x) {
    return fmax((double)fmpq_height_bits(x->a), (double)fmpq_height_bits(x->b));
}

double number_growth(const Number *x) {
    if (number_is_rational(x)) {
        fmpz_t height;
        fmpz_init(height);
        fmpq_height(height, x->a);
        const double growth = fmpz_dlog(height) / log(2);
        fmpz_clear(height);
        return growth;
    }
    /* The parts of a power grow steadily, but the first few powers mislead. */
    enum { SAMPLE = 256, SMALL_BITS = 64 };
    if (number_bits(x) > SMALL_BITS)
        return number_bits(x);
    const fmpz exponent = SAMPLE;
    Number power;
    number_init(&power);
    number_pow(&power, x, &exponent);
    const double growth = number_bits(&power) / SAMPLE;
    number_clear(&power);
    return growth;
}

void number_add(Number *x, const Number *y, const Number *z) {
    if (number_is_integer(y) && number_is_integer(z)) {
        fmpz_add(fmpq_numref(x->a), fmpq_numref(y->a), fmpq_numref(z->a));
        make_integer(x);
        return;
    }
    fmpq_add(x->a, y->a, z->a);
    fmpq_add(x->b, y->b, z->b);
}

void number_sub(Number *x, const Number *y, const Number *z) {
    fmpq_sub(x->a, y->a, z->a);
    fmpq_sub(x->b, y->b, z->b);
}

void number_neg(Number *x, const Number *y) {
    fmpq_neg(x->a, y->a);
    fmpq_neg(x->b, y->b);
}

static void mul_irrational(Number *x, const Number *y, const Number *z) {
    Number product;
    number_init(&product);
    fmpq_mul(product.a, y->b, z->b);
    fmpq_mul_si(product.a, product.a, 5);
    fmpq_addmul(product.a, y->a, z->a);
    fmpq_mul(product.b, y->a, z->b);
    fmpq_addmul(product.b, y->b, z->a);
    number_swap(x, &product);
    number_clear(&product);
}

void number_mul(Number *x, const Number *y, const Number *z) {
    if (number_is_integer(y) && number_is_integer(z)) {
        far_mul(fmpq_numref(x->a), fmpq_numref(y->a), fmpq_numref(z->a));
        make_integer(x);
    } else if (number_is_rational(y) && number_is_rational(z)) {
        fmpq_mul(x->a, y->a, z->a);
        fmpq_zero(x->b);
    } else {
        mul_irrational(x, y, z);
    }
}

void number_conjugate(Number *x, const Number *y) {
    fmpq_set(x->a, y->a);
    fmpq_neg(x->b, y->b);
}

void number_inv(Number *x, const Number *y) {
    if (number_is_rational(y)) {
        fmpq_inv(x->a, y->a);
        fmpq_zero(x->b);
        return;
    }
    fmpq_t size;
    fmpq_init(size);
    norm(size, y);
    number_conjugate(x, y);
    fmpq_div(x->a, x->a, size);
    fmpq_div(x->b, x->b, size);
    fmpq_clear(size);
}

void number_div(Number *x, const Number *y, const Number *z) {
    Number inverse;
    number_init(&inverse);
    number_inv(&inverse, z);
    number_mul(x, y, &inverse);
    number_clear(&inverse);
}

void number_pow(Number *x, const Number *y, const fmpz_t exponent) {
    if (number_is_rational(y)) {
        (void)fmpq_pow_fmpz(x->a, y->a, exponent);
        fmpq_zero(x->b);
        return;
    }
    Number base;
    number_init(&base);
    if (fmpz_sgn(exponent) < 0)
        number_inv(&base, y);
    else
        number_set(&base, y);
    const ulong size = (ulong)FLINT_ABS(fmpz_get_si(exponent));
    number_set_si(x, 1);
    for (slong bit = (slong)FLINT_BIT_COUNT(size) - 1; bit >= 0; bit--) {
        number_mul(x, x, x);
        if (size >> bit & 1)
            number_mul(x, x, &base);
    }
    number_clear(&base);
}

/* With x = (p + q*sqrt(5))/d, the root may be replaced by its floor before dividing. */
void number_floor(fmpz_t floor, const Number *x) {
    if (number_is_rational(x)) {
        fmpz_fdiv_q(floor, fmpq_numref(x->a), fmpq_denref(x->a));
        return;
    }
    fmpz_t root;
    fmpz_t divisor;
    fmpz_init(root);
    fmpz_init(divisor);
    fmpz_mul(root, fmpq_numref(x->b), fmpq_denref(x->a));
    fmpz_mul(root, root, root);
    fmpz_mul_ui(root, root, 5);
    fmpz_sqrt(root, root);
    if (fmpq_sgn(x->b) < 0)
        fmpz_complement(root, root);
    fmpz_addmul(root, fmpq_numref(x->a), fmpq_denref(x->b));
    fmpz_mul(divisor, fmpq_denref(x->a), fmpq_denref(x->b));
    fmpz_fdiv_q(floor, root, divisor);
    fmpz_clear(root);
    fmpz_clear(divisor);
}

static bool rational_sqrt(fmpq_t root, const fmpq_t square) {
    if (!fmpz_is_square(fmpq_numref(square)) || !fmpz_is_square(fmpq_denref(square)))
        return false;
    fmpz_sqrt(fmpq_numref(root), fmpq_numref(square));
    fmpz_sqrt(fmpq_denref(root), fmpq_denref(square));
    return true;
}

/* If the root is c + d*sqrt(5), then c^2 and 5*d^2 are (a + r)/2 and (a - r)/2 in some order,
 * where r^2 is the norm. Tries the order that the sign of r gives. */
static bool sqrt_with(Number *root, const Number *y, const fmpq_t r) {
    fmpq_add(root->a, y->a, r);
    fmpq_div_2exp(root->a, root->a, 1);
    fmpq_sub(root->b, y->a, root->a);
    const fmpz five = 5;
    fmpq_div_fmpz(root->b, root->b, &five);
    if (!rational_sqrt(root->a, root->a) || !rational_sqrt(root->b, root->b))
        return false;
    if (fmpq_sgn(y->b) < 0)
        fmpq_neg(root->b, root->b);
    if (number_sign(root) < 0)
        number_neg(root, root);
    return true;
}

bool number_sqrt(Number *x, const Number *y) {
    Number root;
    fmpq_t r;
    number_init(&root);
    fmpq_init(r);
    norm(r, y);
    bool found = rational_sqrt(r, r);
    if (found && !sqrt_with(&root, y, r)) {
        fmpq_neg(r, r);
        found = sqrt_with(&root, y, r);
    }
    if (found)
        number_swap(x, &root);
    number_clear(&root);
    fmpq_clear(r);
    return found;
}
