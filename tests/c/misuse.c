/* Null pointers, zero lengths, bad text, limits, cancellation and threads. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <pthread.h>
#include <time.h>

enum { VARIABLES = 120, QUARTICS = 3000, THREADS = 4 };

static int stop(void *context, int64_t coefficient, const uint32_t *monomial) {
    (void)context, (void)coefficient, (void)monomial;
    return 7;
}

static void bad_arguments(void) {
    dp_ideal *ideal = parse("x*y"), *untouched = ideal;
    dp_polynomial *numerator;
    dp_probabilities *components;
    dp_budget *budget;
    dp_resolution *resolution;
    double works, fails;
    char *text;

    REFUSED(dp_ideal_parse(NULL, NULL, &untouched), "`text` is NULL");
    REFUSED(dp_ideal_parse("x*\xff", NULL, &untouched), "not UTF-8");
    REFUSED(dp_ideal_parse("x + y", NULL, &untouched), "column 3");
    REFUSED(dp_ideal_parse("x", NULL, NULL), "an output is NULL");
    REFUSED(dp_ideal_new(2, 1, NULL, NULL, &untouched), "`exponents` is NULL");
    REFUSED(dp_polarization(NULL, NULL, NULL, &untouched), "`ideal` is NULL");
    REFUSED(dp_ideal_variable(ideal, 2, &text), "index 2");
    REFUSED(dp_multigraded_numerator(ideal, NULL, NULL, NULL), "callback is NULL");
    REFUSED(dp_budget_new(NAN, 0, 0, &budget), "seconds");
    REFUSED(dp_resolution_new(ideal, 9, 0, NULL, &resolution), "9 is not a method");
    CHECK(dp_ideal_new(2, SIZE_MAX, (uint32_t[]){1}, NULL, &untouched) == DP_TOO_LARGE);
    CHECK(dp_ideal_read("no such file", NULL, &untouched) == DP_IO);
    CHECK(dp_multigraded_numerator(ideal, stop, NULL, NULL) == DP_CANCELLED);
    CHECK(untouched == ideal && dp_lists_count(NULL) == 0 && dp_numbers_count(NULL) == 0);
    dp_ideal_free(ideal), dp_ideal_free(NULL), dp_text_free(NULL), dp_level_free(NULL);

    /* The zero and the unit ideal of a ring with no variables. */
    OK(dp_probabilities_new(&components));
    REFUSED(dp_probabilities_add(components, NULL, 0), "sum to 0");
    REFUSED(dp_probabilities_add(components, (double[]){0.1, 0.2, 0.2, 0.6}, 4), "component 0: the probabilities sum to 1.1");
    for (size_t generators = 0; generators < 2; generators++) {
        OK(dp_ideal_new(0, generators, NULL, NULL, &ideal));
        OK(dp_hilbert_numerator(ideal, 0, NULL, NULL, &numerator));
        OK(dp_polynomial_text(numerator, &text)), TEXT(text, generators ? "0" : "1");
        OK(dp_reliability(ideal, components, NULL, &works, &fails));
        CHECK(works == generators && fails == 1 - works);
        dp_polynomial_free(numerator), dp_ideal_free(ideal);
    }
    dp_probabilities_free(components);
    ideal = parse("x^2147483647");
    CHECK(dp_polarization(ideal, NULL, NULL, &untouched) == DP_TOO_LARGE);
    dp_ideal_free(ideal);
}

static void *cancel_soon(void *budget) {
    nanosleep(&(struct timespec){0, 200000000}, NULL);
    OK(dp_budget_cancel(budget));
    return NULL;
}

static void limits(void) {
    static uint32_t rows[QUARTICS * VARIABLES];
    dp_ideal *hard;
    dp_polynomial *numerator;
    dp_budget *budget;
    pthread_t canceller;

    for (int factor = 0; factor < 4 * QUARTICS; factor++) rows[factor / 4 * VARIABLES + rand() % VARIABLES] = 1;
    OK(dp_ideal_new(VARIABLES, QUARTICS, rows, NULL, &hard));
    OK(dp_budget_new(0.1, 0, 1, &budget));
    CHECK(dp_hilbert_numerator(hard, 0, NULL, budget, &numerator) == DP_TIME_LIMIT), dp_budget_free(budget);
    OK(dp_budget_new(0, 1 << 20, 0, &budget));
    CHECK(dp_hilbert_numerator(hard, 0, NULL, budget, &numerator) == DP_MEMORY_LIMIT), dp_budget_free(budget);
    OK(dp_budget_new(0, 0, 0, &budget));
    CHECK(pthread_create(&canceller, NULL, cancel_soon, budget) == 0);
    CHECK(dp_hilbert_numerator(hard, 0, NULL, budget, &numerator) == DP_CANCELLED);
    CHECK(pthread_join(canceller, NULL) == 0);
    dp_budget_free(budget), dp_ideal_free(hard);
}

static void *use_level(void *level) {
    char *count;
    CHECK(strcmp(dp_last_error(), "") == 0);
    for (int round = 0; round < 5; round++) {
        OK(dp_level_count_sets(level, false, DP_NONE, NULL, &count)), TEXT(count, "137846528820");
        REFUSED(dp_level_count_sets(NULL, false, DP_NONE, NULL, &count), "`level` is NULL");
    }
    return NULL;
}

/* Threads share one handle, and each has its own last error. Their stacks are small. */
static void threads(void) {
    const char *text = "component = [{name = 'c', count = 40}]\nstructure = {kind = 'k-out-of-n', k = 20}";
    dp_system *system;
    dp_level *level;
    pthread_t workers[THREADS];
    pthread_attr_t small;

    OK(dp_system_parse(text, -1, NULL, NULL, &system));
    OK(dp_level_new(system, NULL, NULL, &level));
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 1 << 17) == 0);
    for (int at = 0; at < THREADS; at++) CHECK(pthread_create(&workers[at], &small, use_level, level) == 0);
    for (int at = 0; at < THREADS; at++) CHECK(pthread_join(workers[at], NULL) == 0);
    pthread_attr_destroy(&small), dp_level_free(level), dp_system_free(system);
}

int main(void) {
    bad_arguments();
    limits();
    threads();
    return 0;
}
