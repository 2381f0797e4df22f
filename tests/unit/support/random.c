#include "tests/unit/support/random.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/memory.h"

static uint64_t state;

void random_restart(void) {
    const char *seed = getenv("GFS_TEST_SEED");
    state = seed ? strtoull(seed, NULL, 10) : 0;
}

/* Knuth's multiplier. The low bits of such a generator have short periods, so they are dropped. */
long random_between(long low, long high) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return low + (long)((state >> 33) % (uint64_t)(high - low + 1));
}

/* The '|' or '}' that ends the alternative which starts here. */
static const char *alternative_end(const char *at) {
    for (int depth = 0; depth > 0 || (*at != '|' && *at != '}'); at++)
        depth += (*at == '{') - (*at == '}');
    return at;
}

static const char *random_integer_text(const char *range) {
    char *comma = NULL;
    const long low = strtol(range, &comma, 10);
    return text_format("%ld", random_between(low, strtol(comma + 1, NULL, 10)));
}

const char *random_text(const char *pattern) {
    const char *open = strchr(pattern, '{');
    if (!open)
        return pattern;
    LIST_OF(const char *) choices = {0};
    const char *end = open;
    do {
        const char *start = end + 1;
        end = alternative_end(start);
        PUSH(choices, text_format("%.*s", (int)(end - start), start));
    } while (*end == '|');
    const char *choice = choices.items[random_between(0, (long)choices.count - 1)];
    const char *filled = *choice == '#' ? random_integer_text(choice + 1) : random_text(choice);
    return text_format("%.*s%s%s", (int)(open - pattern), pattern, filled, random_text(end + 1));
}
