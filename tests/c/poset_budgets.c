/* The poset calls that take a budget: the same results, and a stop once they are under way. */
#include "check.h"

enum { SIDE = 400, VARIABLES = 2 * SIDE, MEBIBYTE = 1 << 20 };

/* The call is stopped by a fresh budget, which has room left when it starts. */
#define TOO_BIG(call)                                \
    do {                                             \
        OK(dp_budget_new(0, MEBIBYTE, 1, &budget));  \
        CHECK((call) == DP_MEMORY_LIMIT);            \
        dp_budget_free(budget);                      \
    } while (0)

static void with_room(void) {
    dp_ideal *ideal = parse("QQ[x,y,z,t,u]; x*y*z, x*y*t, y*z*t, y*t*u");
    dp_poset *poset;
    dp_refinement *refinement;
    dp_budget *budget;
    dp_lists *lists, *covers;
    char *svg, *dot;

    OK(dp_budget_new(0, 1024 * MEBIBYTE, 1, &budget));
    OK(dp_poset_new(ideal, NULL, NULL, &poset));
    OK(dp_refinement_new(poset, false, NULL, &refinement));
    OK(dp_poset_classes_within(poset, budget, &lists, &covers)), LISTS(lists, 5), LISTS(covers, 4);
    OK(dp_poset_covers_within(poset, budget, &covers));
    has_list(covers, 0, 2, (size_t[]){1, 0}), LISTS(covers, 4);
    OK(dp_poset_picture_within(poset, NULL, budget, &svg, &dot)), HOLDS(svg, "</svg>"), HOLDS(dot, "n1 -> n0");
    OK(dp_refinement_orders_within(refinement, budget, &lists, &covers)), LISTS(lists, 9), LISTS(covers, 12);
    OK(dp_refinement_picture_within(refinement, budget, &svg, &dot)), HOLDS(svg, "y&lt;x"), HOLDS(dot, "y<x");

    OK(dp_budget_cancel(budget));
    CHECK(dp_refinement_orders_within(refinement, budget, &lists, &covers) == DP_CANCELLED);
    dp_budget_free(budget), dp_refinement_free(refinement), dp_poset_free(poset), dp_ideal_free(ideal);
}

/* Each of SIDE upper variables occurs once, with all the lower ones. Each lower one also occurs
 * alone with one last variable, which keeps them apart. That makes SIDE * SIDE covers. */
static dp_ideal *complete_bipartite(void) {
    static uint32_t rows[2 * SIDE][VARIABLES + 1];
    dp_ideal *ideal;

    for (int at = 0; at < SIDE; at++) {
        for (int lower = 0; lower < SIDE; lower++) rows[at][lower] = 1;
        rows[at][SIDE + at] = 1;
        rows[SIDE + at][at] = 1;
        rows[SIDE + at][VARIABLES] = 1;
    }
    OK(dp_ideal_new(VARIABLES + 1, 2 * SIDE, &rows[0][0], NULL, &ideal));
    return ideal;
}

static void many_covers(void) {
    dp_ideal *ideal = complete_bipartite();
    dp_poset *poset;
    dp_depolarization *order;
    dp_budget *budget;
    dp_lists *lists, *covers;
    char *svg, *dot;

    OK(dp_poset_new(ideal, NULL, NULL, &poset));
    OK(dp_depolarize(ideal, NULL, &order));
    TOO_BIG(dp_poset_covers_within(poset, budget, &covers));
    TOO_BIG(dp_poset_classes_within(poset, budget, &lists, &covers));
    TOO_BIG(dp_poset_picture_within(poset, NULL, budget, &svg, &dot));
    TOO_BIG(dp_poset_picture_within(poset, order, budget, &svg, &dot));
    OK(dp_poset_covers(poset, &covers)), LISTS(covers, SIDE * SIDE);
    dp_depolarization_free(order), dp_poset_free(poset), dp_ideal_free(ideal);
}

/* A chain of 7 has 877 partitions, with 4802 covers between them. */
static void many_orders(void) {
    dp_ideal *ideal = parse("x^7");
    dp_poset *poset;
    dp_refinement *refinement;
    dp_budget *budget;
    char *svg, *dot;

    OK(dp_poset_new(ideal, NULL, NULL, &poset));
    OK(dp_refinement_new(poset, false, NULL, &refinement));
    TOO_BIG(dp_refinement_picture_within(refinement, budget, &svg, &dot));
    dp_refinement_free(refinement), dp_poset_free(poset), dp_ideal_free(ideal);
}

int main(void) {
    with_room();
    many_covers();
    many_orders();
    return 0;
}
