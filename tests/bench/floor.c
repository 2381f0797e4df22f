/* The least that GMP must do for the headline sum, on one thread: two Fibonacci pairs, a power and
 * a product. It is a yardstick, and does not give the sum's value. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

int main(int count, char **arguments) {
    if (count < 2) {
        fputs("usage: floor N [print]\n", stderr);
        return 2;
    }
    const unsigned long n = strtoul(arguments[1], NULL, 10);
    mpz_t far, near, other;
    mpz_inits(far, near, other, NULL);
    mpz_fib2_ui(far, other, 5 * n);
    mpz_fib2_ui(near, other, n);
    mpz_add(far, far, near);
    mpz_ui_pow_ui(other, 3, n);
    mpz_mul(far, far, other);
    if (count > 2 && strcmp(arguments[2], "print") == 0)
        mpz_out_str(stdout, 10, far);
    mpz_clears(far, near, other, NULL);
    return 0;
}
