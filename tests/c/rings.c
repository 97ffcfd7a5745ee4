/* An ideal's ring: names, characteristic, grading and notes. Prints the library's version. */
#include "check.h"

static void has_characteristic(const dp_ideal *ideal, uint64_t expected) {
    uint64_t found;
    OK(dp_ideal_characteristic(ideal, &found));
    CHECK(found == expected);
}

static void names(void) {
    const uint32_t rows[] = {2, 0, 1, 1};
    dp_ideal *ideal;
    size_t rank;
    int64_t degree;
    char *text;

    REFUSED(dp_ideal_new_named(2, NULL, 2, rows, NULL, &ideal), "`names` is NULL");
    REFUSED(dp_ideal_new_named(2, (const char *[]){"a", NULL}, 2, rows, NULL, &ideal), "`names[1]` is NULL");
    REFUSED(dp_ideal_new_named(2, (const char *[]){"", "b"}, 2, rows, NULL, &ideal), "`names[0]` is empty");
    REFUSED(dp_ideal_new_named(2, (const char *[]){"a", "\xff"}, 2, rows, NULL, &ideal), "not UTF-8");
    REFUSED(dp_ideal_new_named(2, (const char *[]){"a", "a"}, 2, rows, NULL, &ideal), "two variables named a");
    OK(dp_ideal_new_named(2, (const char *[]){"pump", "valve"}, 2, rows, NULL, &ideal));
    OK(dp_ideal_write(ideal, "json", NULL, &text));
    TEXT(text, "{\"variables\":[\"pump\",\"valve\"],\"generators\":[[2,0],[1,1]]}\n");
    has_characteristic(ideal, 0);
    OK(dp_ideal_grading_rank(ideal, &rank));
    OK(dp_ideal_variable_degree(ideal, 1, &degree));
    CHECK(rank == 1 && degree == 1);
    REFUSED(dp_ideal_variable_degree(ideal, 2, &degree), "index 2");
    OK(dp_ideal_notes(ideal, &text)), TEXT(text, "");
    dp_ideal_free(ideal);
}

static void what_was_read(void) {
    dp_ideal *ideal = parse("R = ZZ/101[x, y, Degrees => {{1, 0}, {3, -2}}]; ideal(x*y)");
    size_t rank;
    int64_t degree[2];
    char *notes;

    has_characteristic(ideal, 101);
    OK(dp_ideal_grading_rank(ideal, &rank));
    OK(dp_ideal_variable_degree(ideal, 1, degree));
    CHECK(rank == 2 && degree[0] == 3 && degree[1] == -2);
    dp_ideal_free(ideal);

    ideal = parse("I = ideal(x*y); J = ideal(x)");
    OK(dp_ideal_notes(ideal, &notes)), HOLDS(notes, "2 ideals");
    dp_ideal_free(ideal);
}

/* Checks the invariants of a complete intersection of two generators in two variables. */
static void has_invariants(const char *text, const char *degree, int64_t regularity) {
    dp_ideal *ideal = parse(text);
    dp_invariants found;
    char *found_degree;

    OK(dp_ideal_invariants(ideal, 0, NULL, &found, &found_degree)), TEXT(found_degree, degree);
    CHECK(found.regularity == regularity);
    CHECK(found.height == 2 && found.dimension == 0 && found.projective_dimension == 2);
    CHECK(found.cohen_macaulay && found.gorenstein);
    dp_ideal_free(ideal);
}

static void weighted_invariants(void) {
    has_invariants("R = QQ[x, y]; ideal(x^2, y^3)", "6", 3);
    /* As in Macaulay2: the degree is 4 * 9, and the last syzygy is in degree 4 + 9, at index 2. */
    has_invariants("R = QQ[x, y, Degrees => {2, 3}]; ideal(x^2, y^3)", "36", 11);
    has_invariants("R = QQ[x, y, Degrees => {1, -1}]; ideal(x^2, y^3)", "-1", -1);
}

static int is_over_two(void *count, const dp_depolarization *order) {
    dp_ideal *ideal;
    OK(dp_depolarization_ideal(order, &ideal));
    has_characteristic(ideal, 2);
    dp_ideal_free(ideal);
    ++*(int *)count;
    return 0;
}

/* Each way to a depolarization keeps the field. */
static void depolarizations(void) {
    dp_ideal *ideal = parse("R = ZZ/2[x, y]; ideal(x*y)");
    dp_ideal *square = parse("a^2");
    dp_depolarization *orders[4];
    dp_poset *poset;
    int count = 0;

    OK(dp_poset_new(ideal, NULL, NULL, &poset));
    OK(dp_depolarize(ideal, NULL, &orders[0]));
    OK(dp_depolarization_recover(ideal, square, NULL, &orders[1]));
    OK(dp_poset_depolarize(poset, (size_t[]){0, 0}, NULL, &orders[2]));
    OK(dp_poset_search(poset, true, DP_NONE, NULL, &orders[3]));
    for (int at = 0; at < 4; at++) {
        is_over_two(&count, orders[at]);
        dp_depolarization_free(orders[at]);
    }
    OK(dp_poset_depolarizations(poset, 0, is_over_two, &count, NULL));
    CHECK(count == 6);
    dp_poset_free(poset), dp_ideal_free(ideal), dp_ideal_free(square);
}

int main(void) {
    names();
    what_was_read();
    weighted_invariants();
    depolarizations();
    puts(dp_version());
    return 0;
}
