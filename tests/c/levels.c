/* One kept level: new probabilities, from several threads too, and chosen importance measures. */
#include "check.h"
#include <pthread.h>

enum { EDGES = 5, STATES = 2 * EDGES, THREADS = 4, ROUNDS = 20 };

static dp_level *bridge(void) {
    dp_system *system;
    dp_level *level;
    OK(dp_system_read("examples/bridge.toml", -1, NULL, NULL, &system));
    OK(dp_level_new(system, NULL, NULL, &level));
    dp_system_free(system);
    return level;
}

/* The bridge is its own dual, so this is also its unreliability when each edge fails with p. */
static double bridge_polynomial(double p) {
    return 2 * pow(p, 2) + 2 * pow(p, 3) - 5 * pow(p, 4) + 2 * pow(p, 5);
}

static void check_bridge(const dp_level *level, double edge_fails) {
    double states[STATES], works, fails;
    for (int edge = 0; edge < EDGES; edge++) {
        states[2 * edge] = edge_fails;
        states[2 * edge + 1] = 1 - edge_fails;
    }
    OK(dp_level_evaluate(level, states, STATES, NULL, &works, &fails));
    CHECK(fabs(works / bridge_polynomial(1 - edge_fails) - 1) < 1e-12);
    CHECK(fabs(fails / bridge_polynomial(edge_fails) - 1) < 1e-12);
}

static void new_probabilities(void) {
    dp_level *level = bridge();
    dp_numbers *own;

    check_bridge(level, 0.5);
    check_bridge(level, 1e-12);
    /* The level's own probabilities stay. */
    OK(dp_level_chance(level, true, NULL, &own)), has_number(own, 2, 0, "12231/12500");
    dp_level_free(level);
}

/* The system has no probabilities of its own, and its components differ in their states. */
static void several_states(void) {
    dp_ideal *ideal = parse("QQ[x, y, z]; x^2*y, z");
    const double states[] = {0.2, 0.3, 0.5, 0.4, 0.6, 0.9, 0.1};
    dp_system *system;
    dp_level *level;
    double works, fails;

    OK(dp_system_from_ideal(ideal, &system));
    OK(dp_level_new(system, NULL, NULL, &level));
    OK(dp_level_evaluate(level, states, 7, NULL, &works, &fails)), NEAR(works, 0.37), NEAR(fails, 0.63);
    dp_level_free(level), dp_system_free(system), dp_ideal_free(ideal);
}

static void bad_probabilities(void) {
    dp_level *level = bridge();
    double states[STATES + 1], works = -1, fails = -1;

    for (int at = 0; at <= STATES; at++) states[at] = 0.5;
    REFUSED(dp_level_evaluate(level, states, 5, NULL, &works, &fails), "10 states in all; the numbers run out at component `e3`");
    REFUSED(dp_level_evaluate(level, states, STATES + 1, NULL, &works, &fails), "after the last component, `e5`");
    REFUSED(dp_level_evaluate(level, NULL, STATES, NULL, &works, &fails), "`states` is NULL");
    states[6] = 0.75;
    REFUSED(dp_level_evaluate(level, states, STATES, NULL, &works, &fails), "component `e4`: the probabilities sum to 1.25");
    states[2] = NAN;
    REFUSED(dp_level_evaluate(level, states, STATES, NULL, &works, &fails), "component `e2`");
    states[0] = -0.5, states[1] = 1.5;
    REFUSED(dp_level_evaluate(level, states, STATES, NULL, &works, &fails), "component `e1`");
    CHECK(works == -1 && fails == -1);
    dp_level_free(level);
}

typedef struct {
    const dp_level *level;
    int number;
} worker;

/* No two threads or rounds have the same probabilities. */
static void *evaluate_often(void *argument) {
    const worker *self = argument;
    for (int round = 0; round < ROUNDS; round++) {
        check_bridge(self->level, (1 + round * THREADS + self->number) / 100.0);
    }
    return NULL;
}

/* The level is not yet compiled when the threads start. */
static void threads(void) {
    dp_level *level = bridge();
    pthread_t handles[THREADS];
    worker workers[THREADS];

    for (int at = 0; at < THREADS; at++) {
        workers[at] = (worker){level, at};
        CHECK(pthread_create(&handles[at], NULL, evaluate_often, &workers[at]) == 0);
    }
    for (int at = 0; at < THREADS; at++) CHECK(pthread_join(handles[at], NULL) == 0);
    dp_level_free(level);
}

enum { MEASURES = 6 };

static int keep_first(void *values, const dp_importance *row) {
    const double measures[MEASURES] = {row->birnbaum, row->criticality, row->diagnosis, row->fussell_vesely,
                                       row->risk_achievement_worth, row->risk_reduction_worth};
    if (row->component == 0) memcpy(values, measures, sizeof measures);
    return 0;
}

/* Every choice gives the same numbers as the full call, and NaN for the rest. */
static void chosen_measures(void) {
    const int flags[MEASURES] = {DP_BIRNBAUM, DP_CRITICALITY, DP_DIAGNOSIS, DP_FUSSELL_VESELY,
                                 DP_RISK_ACHIEVEMENT_WORTH, DP_RISK_REDUCTION_WORTH};
    dp_level *level = bridge();
    double all[MEASURES], chosen[MEASURES];

    OK(dp_level_importance(level, keep_first, all, NULL));
    NEAR(all[0], 0.1062);
    for (int choice = 1; choice < 1 << MEASURES; choice++) {
        OK(dp_level_importance_by(level, choice, keep_first, chosen, NULL));
        for (int at = 0; at < MEASURES; at++) {
            if (choice & flags[at]) NEAR(chosen[at], all[at]);
            else CHECK(isnan(chosen[at]));
        }
    }
    REFUSED(dp_level_importance_by(level, 0, keep_first, chosen, NULL), "0 is not a sum of measures");
    REFUSED(dp_level_importance_by(level, 64, keep_first, chosen, NULL), "64 is not a sum of measures");
    dp_level_free(level);
}

int main(void) {
    new_probabilities();
    several_states();
    bad_probabilities();
    threads();
    chosen_measures();
    return 0;
}
