/* Networks from arrays and from files, and their most important edges. */
#include "check.h"

enum { NODES = 4, EDGES = 5 };
static const size_t BRIDGE[2 * EDGES] = {0, 1, 0, 2, 1, 2, 1, 3, 2, 3};

/* Evaluates a network of five edges that each work with 0.9, and frees it. */
static double at_nine_tenths(dp_system *system) {
    const double states[2 * EDGES] = {.1, .9, .1, .9, .1, .9, .1, .9, .1, .9};
    dp_level *level;
    double reliability, unreliability;
    OK(dp_level_new(system, NULL, NULL, &level));
    OK(dp_level_evaluate(level, states, 2 * EDGES, NULL, &reliability, &unreliability));
    dp_level_free(level);
    dp_system_free(system);
    return reliability;
}

static void from_arrays(void) {
    const size_t forwards[] = {0, 3}, backwards[] = {3, 0};
    dp_system *system;
    OK(dp_system_from_network(NODES, EDGES, BRIDGE, false, 2, forwards, NULL, &system));
    NEAR(at_nine_tenths(system), 0.97848);
    OK(dp_system_from_network(NODES, EDGES, BRIDGE, true, 2, forwards, NULL, &system));
    NEAR(at_nine_tenths(system), 0.97119);
    OK(dp_system_from_network(NODES, EDGES, BRIDGE, true, 2, backwards, NULL, &system));
    NEAR(at_nine_tenths(system), 0);
    OK(dp_system_from_network(NODES, EDGES, BRIDGE, false, 0, NULL, NULL, &system));
    NEAR(at_nine_tenths(system), 0.97686);
    OK(dp_system_from_network(NODES + 1, EDGES, BRIDGE, false, 0, NULL, NULL, &system));
    NEAR(at_nine_tenths(system), 0);
}

static void from_files(void) {
    const char *rows = "from,to,probability\na,b,0.5\nb,c,\n";
    dp_system *system;
    dp_level *level;
    dp_numbers *chance;
    size_t size;
    OK(dp_system_parse_network("s a\ns b\na b\na t\nb t\n", "s,t", NULL, NULL, &system));
    NEAR(at_nine_tenths(system), 0.97848);
    OK(dp_system_parse_network(rows, "all", "1/3", NULL, &system));
    OK(dp_level_new(system, NULL, NULL, &level));
    OK(dp_level_chance(level, true, NULL, &chance)), has_number(chance, 2, 0, "1/6");
    dp_level_free(level);
    dp_system_free(system);
    OK(dp_system_read_network("examples/grid.csv", "Highdam,Seaport", NULL, NULL, &system));
    OK(dp_system_size(system, &size)), CHECK(size == 15);
    dp_system_free(system);
    OK(dp_system_read("examples/supply.toml", 8760, NULL, NULL, &system));
    OK(dp_system_size(system, &size)), CHECK(size == 7);
    dp_system_free(system);
    REFUSED(dp_system_parse_network(rows, "a,d", NULL, NULL, &system), "`d`");
    REFUSED(dp_system_parse_network(rows, NULL, NULL, NULL, &system), "NULL");
}

static void in_a_stated_format(void) {
    const char *doubtful = "4 3\n0 1\n1 2\n2 3\n", *pairs = "a b\nb c\n";
    dp_system *system;
    dp_ideal *ideal;
    size_t size, generators;
    REFUSED(dp_system_parse_network(doubtful, "all", NULL, NULL, &system), "line of counts");
    OK(dp_system_parse_network_as(doubtful, "edges", "all", NULL, NULL, &system));
    OK(dp_system_size(system, &size)), CHECK(size == 4);
    dp_system_free(system);
    REFUSED(dp_ideal_parse(pairs, NULL, &ideal), "--from sets");
    OK(dp_ideal_parse_as(pairs, "sets", NULL, &ideal));
    OK(dp_ideal_size(ideal, &size, &generators)), CHECK(size == 3 && generators == 2);
    dp_ideal_free(ideal);
    REFUSED(dp_ideal_parse_as(pairs, "set", NULL, &ideal), "did you mean `sets`");
    REFUSED(dp_ideal_parse_as(pairs, NULL, NULL, &ideal), "NULL");
}

static void refusals(void) {
    const size_t outside[] = {0, 4}, twice[] = {1, 1};
    dp_system *system;
    REFUSED(dp_system_from_network(3, EDGES, BRIDGE, false, 0, NULL, NULL, &system), "edge 3");
    REFUSED(dp_system_from_network(4, EDGES, BRIDGE, false, 2, outside, NULL, &system), "no node 4");
    REFUSED(dp_system_from_network(4, EDGES, BRIDGE, false, 2, twice, NULL, &system), "twice");
    REFUSED(dp_system_from_network(4, EDGES, BRIDGE, false, 0, twice, NULL, &system), "no terminals");
    REFUSED(dp_system_from_network(4, EDGES, BRIDGE, false, 2, NULL, NULL, &system), "NULL");
    REFUSED(dp_system_from_network(4, EDGES, NULL, false, 0, NULL, NULL, &system), "NULL");
    REFUSED(dp_system_from_network(4, EDGES, BRIDGE, true, 0, NULL, NULL, &system), "two terminals");
    CHECK(dp_system_from_network(SIZE_MAX, 0, NULL, false, 0, NULL, NULL, &system) == DP_TOO_LARGE);
}

typedef struct {
    size_t count;
    dp_importance rows[2];
} Highest;

static int keep(void *context, const dp_importance *row) {
    Highest *highest = (Highest *)context;
    CHECK(highest->count < 2);
    highest->rows[highest->count++] = *row;
    return 0;
}

static void most_important(void) {
    const size_t ends[] = {0, 1, 0, 1, 1, 2};
    const double works = 0.9;
    dp_system *bare, *system;
    dp_probabilities *each;
    dp_level *level;
    Highest highest;
    char *notes;
    OK(dp_system_from_network(3, 3, ends, false, 0, NULL, NULL, &bare));
    OK(dp_probabilities_new(&each));
    OK(dp_probabilities_add(each, &works, 1));
    OK(dp_system_with_probabilities(bare, each, &system));
    OK(dp_level_new(system, NULL, NULL, &level));
    highest.count = 0;
    OK(dp_level_importance_highest(level, 0, 2, keep, &highest, NULL, &notes)), TEXT(notes, "");
    CHECK(highest.count == 2 && highest.rows[0].component == 2);
    NEAR(highest.rows[0].birnbaum, 0.99);
    NEAR(highest.rows[0].fussell_vesely, 0.1 / 0.109);
    NEAR(highest.rows[1].birnbaum, 0.09);
    dp_level_free(level);
    dp_probabilities_free(each);
    dp_system_free(system);
    dp_system_free(bare);
}

int main(void) {
    from_arrays();
    from_files();
    in_a_stated_format();
    refusals();
    most_important();
    return 0;
}
