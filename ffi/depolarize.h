/*
 * Depolarize: monomial ideals, their depolarizations, Hilbert series and resolutions, and the
 * reliability of multi-state systems. Licence: MIT OR Apache-2.0.
 *
 * Conventions, which hold for every function:
 *
 * Status     A function that can fail returns a dp_status, and dp_last_error() then says why.
 *            No input makes the library abort, and no panic leaves it.
 * Outputs    come last, and are written only on success. None may be NULL.
 * Ownership  An output of type `T **` is the caller's, to free with the `_free` function of T;
 *            for `char **` that is dp_text_free. Freeing NULL does nothing. Inputs are never
 *            kept, so handles can be freed in any order.
 * NULL       is allowed for an array of length 0, for a budget, and where a comment says so.
 *            Anywhere else it gives DP_INPUT. Other pointers must be valid for their lengths.
 * Text       is UTF-8 and ends with a NUL. Big integers and rationals travel as text: "-12", "89/100".
 * Indices    count from 0. A monomial is an array with an exponent for each variable.
 * Threads    Any thread may use any handle, also at the same time as another. The exceptions
 *            are freeing a handle, and adding to a dp_probabilities.
 * Budgets    A function `f_within` is `f` with a budget, and `f` runs as with a NULL one.
 * Visitors   run on the calling thread, and their arguments live only for the call. One that
 *            returns other than 0 ends the function, with DP_CANCELLED. Every callback must
 *            return: it may not throw or call longjmp.
 */
#ifndef DEPOLARIZE_H
#define DEPOLARIZE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Basics ---- */

/* The number in the shared library's soname. Later releases only add to this interface,
 * apart from its last section. */
#define DP_ABI_VERSION 1
/* In the place of a limit, or of an index or a size: there is none. */
#define DP_NONE SIZE_MAX

typedef int dp_status;
enum {
    DP_OK = 0,
    DP_INPUT = 1,        /* malformed input, or a misuse of this interface */
    DP_IO = 2,           /* a file could not be read */
    DP_TOO_LARGE = 3,    /* a stated limit on size */
    DP_TIME_LIMIT = 4,
    DP_MEMORY_LIMIT = 5,
    DP_CANCELLED = 6,
    DP_INTERNAL = 7      /* a bug in the library */
};

/* The DP_ABI_VERSION of the library that is loaded. */
int dp_abi_version(void);
/* Its release, such as "0.1.0". The text belongs to the library. */
const char *dp_version(void);
/* The message of this thread's last failure. It lasts until the thread's next one. */
const char *dp_last_error(void);
void dp_text_free(char *text);

/* Limits. A NULL budget has no time limit, half of the machine's memory, and every core. */
typedef struct dp_budget dp_budget;
/* Time and memory count from this call, so make a new budget for each job. A 0 leaves that limit
 * at its default. */
dp_status dp_budget_new(double seconds, uint64_t bytes, size_t threads, dp_budget **out);
/* Ends all work under the budget, now and later, with DP_CANCELLED. Any thread may call it. */
dp_status dp_budget_cancel(const dp_budget *budget);
void dp_budget_free(dp_budget *budget);

/* Answers any question, from JSON to JSON. The request is an object: "question" is the name of a
 * command, and the subject is "input", a text, or "files", a list of paths. Each other key is a long
 * option of that command, with _ for -, and a flag is true. An unknown key is an error. The answer
 * is the command's JSON, with "notes" if there are any; free it with dp_text_free. An answer of no
 * is DP_OK. Recent systems stay compiled, so a second question about one is cheap. */
dp_status dp_ask(const char *request, const dp_budget *budget, char **answer);

/* A list of lists of indices or exponents. */
typedef struct dp_lists dp_lists;
/* The number of lists; 0 for NULL. */
size_t dp_lists_count(const dp_lists *lists);
/* One list. The items belong to `lists`. */
dp_status dp_lists_get(const dp_lists *lists, size_t index, const size_t **items, size_t *length);
void dp_lists_free(dp_lists *lists);

/* A list of numbers, all exact or all floating point. */
typedef struct dp_numbers dp_numbers;
/* The length; 0 for NULL. */
size_t dp_numbers_count(const dp_numbers *numbers);
/* The nearest double. */
dp_status dp_numbers_double(const dp_numbers *numbers, size_t index, double *out);
/* A fraction for an exact number, and otherwise a decimal. */
dp_status dp_numbers_text(const dp_numbers *numbers, size_t index, char **out);
void dp_numbers_free(dp_numbers *numbers);

/* ---- Ideals ---- */

/* A monomial ideal, held by its minimal generators in the order given. */
typedef struct dp_ideal dp_ideal;
/* From `generators` rows of `variables` exponents each. The variables are x1, x2, ... */
dp_status dp_ideal_new(size_t variables, size_t generators, const uint32_t *exponents,
                       const dp_budget *budget, dp_ideal **out);
/* The same with a name for each variable. No name may be empty, and no two the same. */
dp_status dp_ideal_new_named(size_t variables, const char *const *names, size_t generators,
                             const uint32_t *exponents, const dp_budget *budget, dp_ideal **out);
/* From a text, or a file, in any format that the command reads. */
dp_status dp_ideal_parse(const char *text, const dp_budget *budget, dp_ideal **out);
dp_status dp_ideal_read(const char *path, const dp_budget *budget, dp_ideal **out);
/* From a text in a stated format, which is a name that the command's --from takes. */
dp_status dp_ideal_parse_as(const char *text, const char *format, const dp_budget *budget,
                            dp_ideal **out);
/* As text: `format` is m2, json, 4ti2, singular, cocoa4, monos or newmonos. Only m2 and json hold
 * degrees, and the others refuse them. 4ti2, monos and newmonos leave out the characteristic. */
dp_status dp_ideal_write(const dp_ideal *ideal, const char *format, const dp_budget *budget,
                         char **out);
dp_status dp_ideal_size(const dp_ideal *ideal, size_t *variables, size_t *generators);
dp_status dp_ideal_variable(const dp_ideal *ideal, size_t index, char **name);
/* `exponents` has room for one monomial. */
dp_status dp_ideal_generator(const dp_ideal *ideal, size_t index, uint32_t *exponents);
/* The characteristic of the ring: 0, unless the ideal was read with another. */
dp_status dp_ideal_characteristic(const dp_ideal *ideal, uint64_t *out);
/* The grading: the number of entries in a degree, and one variable's degree, for which `degree`
 * has room. Unless the ideal was read with another grading, both are 1. */
dp_status dp_ideal_grading_rank(const dp_ideal *ideal, size_t *out);
dp_status dp_ideal_variable_degree(const dp_ideal *ideal, size_t index, int64_t *degree);
/* What the reader had to assume, a line each. It is empty if nothing was. */
dp_status dp_ideal_notes(const dp_ideal *ideal, char **out);
void dp_ideal_free(dp_ideal *ideal);

/* The value of an expression in Macaulay2's language, such as "I^3 : J", "intersect(I, J)" or
 * "symbolicPower(I, 2)". I is `ideal`, R its ring, and J is `other`, which is of the same ring or
 * NULL. It may have + * ^ : intersect, saturate, radical, dual, symbolicPower and ideal(...). */
dp_status dp_ideal_form(const char *expression, const dp_ideal *ideal, const dp_ideal *other,
                        const dp_budget *budget, dp_ideal **out);
/* With `bound[i]` copies of variable i. A NULL bound is the lcm of the generators. This and the
 * dual keep the ideal's characteristic and the degrees of its variables. */
dp_status dp_polarization(const dp_ideal *ideal, const uint32_t *bound, const dp_budget *budget,
                          dp_ideal **out);
/* The Alexander dual with respect to `bound`, which may be NULL as above. */
dp_status dp_dual(const dp_ideal *ideal, const uint32_t *bound, const dp_budget *budget,
                  dp_ideal **out);
/* The number of the dual's generators, without listing them. */
dp_status dp_dual_count(const dp_ideal *ideal, const dp_budget *budget, char **out);
/* The facets of a squarefree ideal's Stanley-Reisner complex, as lists of variables. */
dp_status dp_facets(const dp_ideal *ideal, const dp_budget *budget, dp_lists **out);

/* A primary component is the intersection of the irreducible components of one associated prime,
 * and both come in the same order. The unit ideal has no component, and the zero ideal has itself.
 * Each `component` is in the ideal's ring, and lasts until `visit` returns. */
enum { DP_IRREDUCIBLE_COMPONENTS = 0, DP_PRIMARY_COMPONENTS = 1, DP_ASSOCIATED_PRIMES = 2,
       DP_MINIMAL_PRIMES = 3 };
typedef int (*dp_component_visitor)(void *context, const dp_ideal *component);
dp_status dp_decompose(const dp_ideal *ideal, int kind, dp_component_visitor visit, void *context,
                       const dp_budget *budget);
dp_status dp_decompose_count(const dp_ideal *ideal, int kind, const dp_budget *budget, char **out);

/* ---- Hilbert series of R/I ---- */

typedef struct dp_polynomial dp_polynomial;
/* `degrees` has `rank` entries for each variable. If it is NULL, the grading is the one that
 * the ideal was read with, or else the standard one. */
dp_status dp_hilbert_numerator(const dp_ideal *ideal, size_t rank, const int64_t *degrees,
                               const dp_budget *budget, dp_polynomial **out);
dp_status dp_polynomial_size(const dp_polynomial *polynomial, size_t *variables, size_t *terms);
/* `exponents` has room for one entry for each of the polynomial's variables. */
dp_status dp_polynomial_term(const dp_polynomial *polynomial, size_t index, char **coefficient,
                             int64_t *exponents);
/* As in "1 - 2*T^2 + T^3". */
dp_status dp_polynomial_text(const dp_polynomial *polynomial, char **out);
void dp_polynomial_free(dp_polynomial *polynomial);

/* The finely multigraded numerator: its number of terms, and the terms one by one. */
typedef int (*dp_term_visitor)(void *context, int64_t coefficient, const uint32_t *monomial);
dp_status dp_multigraded_count(const dp_ideal *ideal, const dp_budget *budget, char **out);
dp_status dp_multigraded_numerator(const dp_ideal *ideal, dp_term_visitor visit, void *context,
                                   const dp_budget *budget);

/* ---- Reliability of an ideal ---- */

/* The distributions of independent components. */
typedef struct dp_probabilities dp_probabilities;
dp_status dp_probabilities_new(dp_probabilities **out);
/* Adds a component: the probabilities of its states 0, 1, ..., or the one chance that it works.
 * A double stands for its shortest decimal, so 0.9 is 9/10. */
dp_status dp_probabilities_add(dp_probabilities *components, const double *states, size_t count);
/* The same from text, such as "1/3, 0.5, 1/6". */
dp_status dp_probabilities_add_text(dp_probabilities *components, const char *states);
/* The number of components, and the exact probabilities of one's states 0, 1, ... */
dp_status dp_probabilities_size(const dp_probabilities *components, size_t *out);
dp_status dp_probabilities_get(const dp_probabilities *components, size_t index,
                               dp_numbers **states);
void dp_probabilities_free(dp_probabilities *components);

/* The chances that the state lies in the ideal and that it does not, each to full precision. */
dp_status dp_reliability(const dp_ideal *ideal, const dp_probabilities *components,
                         const dp_budget *budget, double *reliability, double *unreliability);
dp_status dp_reliability_exact(const dp_ideal *ideal, const dp_probabilities *components,
                               const dp_budget *budget, char **reliability, char **unreliability);

/* For dependent components: the chance that each is at least in the given state. */
typedef int (*dp_joint)(void *context, const uint32_t *states, double *probability);
dp_status dp_reliability_with(const dp_ideal *ideal, dp_joint joint, void *context,
                              const dp_budget *budget, double *out);

/* ---- Depolarization ---- */

/* A depolarization order, with the ideal that it gives. */
typedef struct dp_depolarization dp_depolarization;
/* One with the fewest variables. */
dp_status dp_depolarize(const dp_ideal *ideal, const dp_budget *budget, dp_depolarization **out);
/* The one that gives `depolarized`; or NULL, with DP_OK, if the ideals are not copolar. */
dp_status dp_depolarization_recover(const dp_ideal *ideal, const dp_ideal *depolarized,
                                    const dp_budget *budget, dp_depolarization **out);
/* In a new ring, with the standard grading and the original ideal's characteristic. */
dp_status dp_depolarization_ideal(const dp_depolarization *depolarization, dp_ideal **out);
/* For each new variable, its chain from the bottom: variable, level, variable, level, ... */
dp_status dp_depolarization_chains(const dp_depolarization *depolarization, dp_lists **out);
/* Distributions for the new variables that give the same reliability. */
dp_status dp_depolarization_probabilities(const dp_depolarization *depolarization,
                                          const dp_probabilities *components,
                                          dp_probabilities **out);
void dp_depolarization_free(dp_depolarization *depolarization);

/* The bijection of the polarizations, as lists {variable, level, its variable, its level};
 * or NULL, with DP_OK, if the ideals are not copolar. */
dp_status dp_copolar(const dp_ideal *first, const dp_ideal *second, const dp_budget *budget,
                     dp_lists **out);

/* The support poset. Its elements are the variables of the polarization. */
typedef struct dp_poset dp_poset;
/* `order` lists all variables, least first, to break ties. NULL is the ring's order. */
dp_status dp_poset_new(const dp_ideal *ideal, const size_t *order, const dp_budget *budget,
                       dp_poset **out);
/* {variable, level} for each element, and the set C_i of each. */
dp_status dp_poset_elements(const dp_poset *poset, const dp_budget *budget, dp_lists **elements,
                            dp_lists **sets);
/* The elements with equal sets, and the covers {lower, upper} between those classes. */
dp_status dp_poset_classes(const dp_poset *poset, dp_lists **classes, dp_lists **covers);
dp_status dp_poset_classes_within(const dp_poset *poset, const dp_budget *budget,
                                  dp_lists **classes, dp_lists **covers);
/* The covers {lower, upper} of the <-support poset, between elements. */
dp_status dp_poset_covers(const dp_poset *poset, dp_lists **out);
dp_status dp_poset_covers_within(const dp_poset *poset, const dp_budget *budget, dp_lists **out);
/* One list: a largest antichain. Its length is the width, which bounds the projective dimension. */
dp_status dp_poset_antichain(const dp_poset *poset, const dp_budget *budget, dp_lists **out);
/* Validates and applies an order, given as the number of each element's chain. */
dp_status dp_poset_depolarize(const dp_poset *poset, const size_t *chain_of_element,
                              const dp_budget *budget, dp_depolarization **out);
void dp_poset_free(dp_poset *poset);

/* A selection of depolarizations is 0 for all, or a sum of these. */
enum {
    DP_PATHS = 1,   /* only partitions into paths, as in the paper */
    DP_MAXIMAL = 2, /* only those that refine no other */
    DP_FEWEST = 4,  /* only those with the fewest variables */
    DP_DISTINCT = 8 /* only one for each ideal up to renaming */
};
typedef int (*dp_depolarization_visitor)(void *context, const dp_depolarization *depolarization);
dp_status dp_poset_count(const dp_poset *poset, int selection, const dp_budget *budget, char **out);
dp_status dp_poset_depolarizations(const dp_poset *poset, int selection,
                                   dp_depolarization_visitor visit, void *context,
                                   const dp_budget *budget);
/* A quasi-stable or a zero-dimensional depolarization; or NULL, with DP_OK, if none exists.
 * DP_TOO_LARGE says that it stopped after `limit` candidates. */
dp_status dp_poset_search(const dp_poset *poset, bool zero_dimensional, size_t limit,
                          const dp_budget *budget, dp_depolarization **out);

/* All orders, or all path partitions, under refinement. */
typedef struct dp_refinement dp_refinement;
dp_status dp_refinement_new(const dp_poset *poset, bool paths_only, const dp_budget *budget,
                            dp_refinement **out);
/* Each order as dp_poset_depolarize takes it, and the covers {finer, coarser}. */
dp_status dp_refinement_orders(const dp_refinement *refinement, dp_lists **orders, dp_lists **covers);
dp_status dp_refinement_orders_within(const dp_refinement *refinement, const dp_budget *budget,
                                      dp_lists **orders, dp_lists **covers);
/* Two lists: the maximal orders, and those with the fewest variables. */
dp_status dp_refinement_extremes(const dp_refinement *refinement, dp_lists **out);
dp_status dp_refinement_meet(const dp_refinement *refinement, size_t first, size_t second,
                             size_t *out);
void dp_refinement_free(dp_refinement *refinement);

/* The monomials of the lcm lattice, and its covers {lower, upper}. */
dp_status dp_lcm_lattice(const dp_ideal *ideal, const dp_budget *budget, dp_lists **elements,
                         dp_lists **covers);
/* One list: each element's image in the second lattice; or NULL, with DP_OK, if not copolar. */
dp_status dp_lcm_isomorphism(const dp_ideal *first, const dp_ideal *second,
                             const dp_budget *budget, dp_lists **out);

/* Hasse diagrams. With `marked`, which may be NULL, the <-support poset with its chains. */
dp_status dp_poset_picture(const dp_poset *poset, const dp_depolarization *marked, char **svg,
                           char **dot);
dp_status dp_poset_picture_within(const dp_poset *poset, const dp_depolarization *marked,
                                  const dp_budget *budget, char **svg, char **dot);
dp_status dp_refinement_picture(const dp_refinement *refinement, char **svg, char **dot);
dp_status dp_refinement_picture_within(const dp_refinement *refinement, const dp_budget *budget,
                                       char **svg, char **dot);
dp_status dp_lcm_picture(const dp_ideal *ideal, const dp_budget *budget, char **svg, char **dot);

/* Ideals with a given support poset. `sets[i * elements + j]` says whether j is in C_i.
 * Messages number the sets from 1, as the paper does.
 * dp_realize searches, and gives NULL, with DP_OK, if there is no such ideal. */
dp_status dp_realize(size_t elements, const bool *sets, const dp_budget *budget, dp_ideal **out);
/* The paper's I_Sigma, for a collection with `members` rows of the same form. */
dp_status dp_ideal_of_collection(size_t elements, const bool *sets, size_t members,
                                 const bool *collection, const dp_budget *budget, dp_ideal **out);
/* For disjoint paths. Each output is NULL if there is no such ideal to give. */
dp_status dp_realize_chains(const size_t *lengths, size_t count, const dp_budget *budget,
                            dp_ideal **squarefree, dp_ideal **zero_dimensional);

/* NULL, with DP_OK, if the ideal is quasi-stable in the ring's order. Otherwise one list,
 * {generator, later, earlier}: no power of `earlier` can stand for `later` in that generator. */
dp_status dp_quasi_stable_obstruction(const dp_ideal *ideal, const dp_budget *budget, dp_lists **out);
/* One list: an order of the variables that makes it quasi-stable; or NULL, with DP_OK. */
dp_status dp_quasi_stable_order(const dp_ideal *ideal, const dp_budget *budget, dp_lists **out);
/* The basis, and the two invariants of R/I that it shows, which are -1 for the unit ideal. */
dp_status dp_pommaret_basis(const dp_ideal *ideal, const dp_budget *budget, dp_lists **monomials,
                            int64_t *projective_dimension, int64_t *regularity);

/* ---- Resolutions of R/I. Index 0 is R, and a characteristic is 0 or a prime. ---- */

enum { DP_MINIMAL = 0, DP_MAYER_VIETORIS = 1, DP_TAYLOR = 2 };

/* Graded Betti numbers, by index and then degree. `rank` and `degrees` are as in
 * dp_hilbert_numerator, and a `degree` has `entries` entries. */
typedef int (*dp_betti_visitor)(void *context, size_t index, const int64_t *degree, size_t entries,
                                const char *number);
dp_status dp_betti(const dp_ideal *ideal, uint64_t characteristic, size_t rank,
                   const int64_t *degrees, dp_betti_visitor visit, void *context,
                   const dp_budget *budget);
/* The same by Eliahou and Kervaire's formula. An ideal that is not stable gives DP_INPUT. */
dp_status dp_eliahou_kervaire(const dp_ideal *ideal, dp_betti_visitor visit, void *context,
                              const dp_budget *budget);

/* Multigraded ranks up to index `depth`. For DP_MINIMAL they are the Betti numbers. */
typedef int (*dp_rank_visitor)(void *context, size_t index, const uint32_t *multidegree,
                               const char *rank);
dp_status dp_ranks(const dp_ideal *ideal, int method, uint64_t characteristic, size_t depth,
                   dp_rank_visitor visit, void *context, const dp_budget *budget);

/* For the unit ideal, the numbers are -1 and the properties false. The degree and the regularity
 * are in the grading of the ideal's file, as in Macaulay2. Both are -1 if no heft vector is known
 * for that grading. The depth is the number of variables less the projective dimension. */
typedef struct dp_invariants {
    int64_t height, dimension, projective_dimension, regularity;
    bool cohen_macaulay, gorenstein;
} dp_invariants;
dp_status dp_ideal_invariants(const dp_ideal *ideal, uint64_t characteristic,
                              const dp_budget *budget, dp_invariants *out, char **degree);
/* The same for a sum of these, where the others are -1 or false. The first three need no Betti
 * numbers, and the first two no Hilbert numerator. */
enum {
    DP_HEIGHT = 1,
    DP_DIMENSION = 2,
    DP_DEGREE = 4,
    DP_PROJECTIVE_DIMENSION = 8,
    DP_REGULARITY = 16,
    DP_COHEN_MACAULAY = 32,
    DP_GORENSTEIN = 64
};
dp_status dp_ideal_invariants_only(const dp_ideal *ideal, int only, uint64_t characteristic,
                                   const dp_budget *budget, dp_invariants *out, char **degree);

/* The nodes of a Mayer-Vietoris tree, in order. The children of a leaf are DP_NONE. */
enum { DP_PIVOT_LEXICOGRAPHIC = 0, DP_PIVOT_FIRST = 1, DP_PIVOT_LAST = 2, DP_PIVOT_HIGHEST_DEGREE = 3 };
typedef int (*dp_node_visitor)(void *context, const dp_ideal *ideal, size_t dimension,
                               bool relevant, size_t intersection, size_t rest);
dp_status dp_mayer_vietoris_tree(const dp_ideal *ideal, int pivot, bool polarize,
                                 dp_node_visitor visit, void *context, const dp_budget *budget);

/* A multigraded resolution with its differentials. */
typedef struct dp_resolution dp_resolution;
/* `method` is DP_MINIMAL or DP_TAYLOR. */
dp_status dp_resolution_new(const dp_ideal *ideal, int method, uint64_t characteristic,
                            const dp_budget *budget, dp_resolution **out);
/* One computed elsewhere, in the ring of `ideal`. Each entry that is not zero has three `places`
 * (the index of its map F_i -> F_(i-1), its row, its column), a coefficient and a monomial.
 * The maps must be multigraded. That they form a resolution is not checked. */
dp_status dp_resolution_from_entries(const dp_ideal *ideal, size_t count, const size_t *places,
                                     const int64_t *coefficients, const uint32_t *monomials,
                                     const dp_budget *budget, dp_resolution **out);
dp_status dp_resolution_polarize(const dp_resolution *resolution, const dp_budget *budget,
                                 dp_resolution **out);
dp_status dp_resolution_depolarize(const dp_resolution *resolution,
                                   const dp_depolarization *depolarization,
                                   const dp_budget *budget, dp_resolution **out);
/* The number of variables, and one list: the rank of each module. */
dp_status dp_resolution_size(const dp_resolution *resolution, size_t *variables, dp_lists **ranks);
typedef int (*dp_entry_visitor)(void *context, size_t index, size_t row, size_t column,
                                const char *coefficient, const uint32_t *monomial);
dp_status dp_resolution_entries(const dp_resolution *resolution, dp_entry_visitor visit,
                                void *context);
void dp_resolution_free(dp_resolution *resolution);

/* For dependent components, the truncations at depths 1 to `depth`: upper, lower, upper, ... */
dp_status dp_truncations_with(const dp_ideal *ideal, int method, size_t depth, dp_joint joint,
                              void *context, const dp_budget *budget, dp_numbers **out);

/* ---- Systems ---- */

typedef struct dp_system dp_system;
/* From the text, or the path, of a system file, a fault tree or an ideal. The components' laws are
 * taken at `mission_time`; a negative one is none, or 8760 hours for a fault tree. `top_event` is
 * for fault trees, or NULL.
 * Both open the files that it names, such as a parts list, an edge list or a fault tree's
 * includes: beside the path, or for a text in the working directory. */
dp_status dp_system_parse(const char *text, double mission_time, const char *top_event,
                          const dp_budget *budget, dp_system **out);
dp_status dp_system_read(const char *path, double mission_time, const char *top_event,
                         const dp_budget *budget, dp_system **out);
/* The same for one Open-PSA model in `count` files. */
dp_status dp_system_read_files(size_t count, const char *const *paths, double mission_time,
                               const char *top_event, const dp_budget *budget, dp_system **out);
/* The system whose one level is the ideal. It has no probabilities yet. */
dp_status dp_system_from_ideal(const dp_ideal *ideal, dp_system **out);
/* The network that works while its terminals are connected. The nodes count from 0, and edge i
 * joins ends[2 * i] and ends[2 * i + 1]. NULL `terminals` with a count of 0 are all nodes. A
 * directed network has two, and the first must reach the second. Edge i is the binary component i,
 * which has no probabilities yet. There may be 2^20 nodes, and as many edges. */
dp_status dp_system_from_network(size_t nodes, size_t edges, const size_t *ends, bool directed,
                                 size_t terminal_count, const size_t *terminals,
                                 const dp_budget *budget, dp_system **out);
/* From the text, or the path, of an edge list or GraphML. `terminals` is "all", or names between
 * commas; a name with a comma stands in double quotes. `probability` is a number as text, for the
 * edges that have none, or NULL. */
dp_status dp_system_parse_network(const char *text, const char *terminals, const char *probability,
                                  const dp_budget *budget, dp_system **out);
dp_status dp_system_read_network(const char *path, const char *terminals, const char *probability,
                                 const dp_budget *budget, dp_system **out);
/* The same for a text in a stated format. With "edges", no other layout is suspected. */
dp_status dp_system_parse_network_as(const char *text, const char *format, const char *terminals,
                                     const char *probability, const dp_budget *budget,
                                     dp_system **out);
/* The same structure with other probabilities: for each component, or one for all. */
dp_status dp_system_with_probabilities(const dp_system *system, const dp_probabilities *components,
                                       dp_system **out);
/* The components' probabilities, or DP_INPUT if one has none. Those of a failure law are rounded. */
dp_status dp_system_probabilities(const dp_system *system, dp_probabilities **out);
dp_status dp_system_size(const dp_system *system, size_t *components);
dp_status dp_system_component(const dp_system *system, size_t index, char **name, uint32_t *top_state);
/* What the reader had to assume, a line each. It is empty if nothing was. */
dp_status dp_system_notes(const dp_system *system, char **out);
/* The levels above failure; for each, P(>= level), P(< level) and P(= level); and the mean level. */
dp_status dp_system_performance(const dp_system *system, bool exact, const dp_budget *budget,
                                dp_numbers **levels, dp_numbers **probabilities, dp_numbers **mean);
/* Proven bounds, narrowed for `seconds` or until they close. `level` is a number as text, or NULL for
 * all. `bounds` has four for each level: the reliability's lower and upper, and the unreliability's.
 * A limit or a cancellation during the call is no error: the result is the best so far. */
dp_status dp_system_intervals(const dp_system *system, const char *level, double seconds,
                              const dp_budget *budget, dp_numbers **levels, dp_numbers **bounds);
/* The curves against p as SVG, as dp_system_plot_curves draws them by default. */
dp_status dp_system_plot(const dp_system *system, const dp_budget *budget, char **out);
void dp_system_free(dp_system *system);

/* Systems over time. `level` is a number as text, or NULL for all. `notes` has a line for each thing
 * that was assumed or not used. */

/* The same compiled structure, with its laws taken at this time and nothing repaired. */
dp_status dp_system_at_mission_time(const dp_system *system, double mission_time,
                                    const dp_budget *budget, dp_system **out);
/* With repairs, at `mission_time`, or in the long run if that is negative. `probabilities` has two
 * for each level: the availability and the unavailability. */
dp_status dp_system_availability(const dp_system *system, const char *level, double mission_time,
                                 const dp_budget *budget, dp_numbers **levels,
                                 dp_numbers **probabilities, char **notes);
/* The mean time until the system falls below each level, with nothing repaired. It has 8 right
 * digits unless a note says otherwise, and is INFINITY for a level that may hold for ever. */
dp_status dp_system_mttf(const dp_system *system, const char *level, const dp_budget *budget,
                         dp_numbers **levels, dp_numbers **times, char **notes);
/* The reliability, or the `availability`, at `points` times from 0 to `mission_time`; DP_NONE is 201.
 * If the time is negative or no component has a law, it is at `points` values of p, by default 101,
 * where every component reaches state a with the probability p^a. `numbers` has four for each point
 * and level: the time or p, the level, the probability and its complement. */
dp_status dp_system_curves(const dp_system *system, const char *level, double mission_time,
                           bool availability, size_t points, const dp_budget *budget,
                           dp_numbers **numbers, char **notes);
/* The same curves as SVG. If `logarithmic`, they are of the complement, on a logarithmic axis. */
dp_status dp_system_plot_curves(const dp_system *system, const char *level, double mission_time,
                                bool availability, size_t points, bool logarithmic,
                                const dp_budget *budget, char **svg, char **notes);

/* The event that a system performs at some level or above. It keeps what it has compiled. */
typedef struct dp_level dp_level;
/* `level` is a number as text. NULL is the lowest level above failure. */
dp_status dp_level_new(const dp_system *system, const char *level, const dp_budget *budget,
                       dp_level **out);
/* The level itself, as dp_level_new takes it. */
dp_status dp_level_value(const dp_level *level, char **out);
/* Two numbers: the reliability and the unreliability. */
dp_status dp_level_chance(const dp_level *level, bool exact, const dp_budget *budget, dp_numbers **out);
/* The same chances for other probabilities. Only one call on a level compiles it: the first, or
 * the ninth for a wide ideal, whose first chances come sooner without.
 * `states` has, for each component in turn, the probabilities of its states 0 to top, where top is
 * as dp_system_component gives it. `count` is the length of `states`. */
dp_status dp_level_evaluate(const dp_level *level, const double *states, size_t count,
                            const dp_budget *budget, double *reliability, double *unreliability);
/* For a fault tree with negated events it has the prime implicants, with a variable for each event
 * and then one for the negation of each. */
dp_status dp_level_ideal(const dp_level *level, const dp_budget *budget, dp_ideal **out);
/* The reliability in p, where each component reaches state a with the chance p^a. */
dp_status dp_level_polynomial(const dp_level *level, const dp_budget *budget, dp_polynomial **out);
void dp_level_free(dp_level *level);

/* The minimal paths, or with `cuts` the minimal cuts, with at most `max_order` components: their
 * number, and at most `limit` of them, the shortest first. Each is a list component, state,
 * component, state, ...: at least that state in a path, and at most that state in a cut. A fault
 * tree with negated events has no paths, and its cuts are the least failures that can cause it. */
dp_status dp_level_count_sets(const dp_level *level, bool cuts, size_t max_order,
                              const dp_budget *budget, char **out);
dp_status dp_level_sets(const dp_level *level, bool cuts, size_t max_order, size_t limit,
                        const dp_budget *budget, dp_lists **out);
/* The `limit` most probable of them, in that order, found without listing the others; and for each
 * the probability that all its components are at least, or at most, in their states. */
dp_status dp_level_likeliest_sets(const dp_level *level, bool cuts, size_t max_order, size_t limit,
                                  const dp_budget *budget, dp_lists **sets,
                                  dp_numbers **probabilities);

/* Bounds from a resolution truncated at up to `depth`. `interval` is the tightest {lower, upper}.
 * `from_paths` is {best path (lower), product (upper), truncations (upper, lower, ...)}, and
 * `from_cuts` the same with the sides reversed. A side that was out of reach is empty. A product
 * that was out of reach is the trivial bound: 1 for the paths, and 0 for the cuts. */
dp_status dp_level_bounds(const dp_level *level, int method, size_t depth, bool exact,
                          const dp_budget *budget, dp_numbers **interval, dp_numbers **from_paths,
                          dp_numbers **from_cuts);

/* The importance of each state of each component. A ratio can be infinite, or NaN for 0/0.
 * Fussell-Vesely is also NaN where it would take long on a network with terminals. */
typedef struct dp_importance {
    size_t component;
    uint32_t state;
    double birnbaum, criticality, diagnosis, fussell_vesely;
    double risk_achievement_worth, risk_reduction_worth;
} dp_importance;
typedef int (*dp_importance_visitor)(void *context, const dp_importance *importance);
dp_status dp_level_importance(const dp_level *level, dp_importance_visitor visit, void *context,
                              const dp_budget *budget);
/* The same for a sum of these measures. The others cost nothing, and are NaN. */
enum {
    DP_BIRNBAUM = 1,
    DP_CRITICALITY = 2,
    DP_DIAGNOSIS = 4,
    DP_FUSSELL_VESELY = 8,
    DP_RISK_ACHIEVEMENT_WORTH = 16,
    DP_RISK_REDUCTION_WORTH = 32
};
dp_status dp_level_importance_by(const dp_level *level, int measures, dp_importance_visitor visit,
                                 void *context, const dp_budget *budget);
/* Only the `count` rows that are highest in the first of the measures, in that order. With
 * `measures` 0 they are as for dp_level_importance, and `notes` says what was left out, if any. */
dp_status dp_level_importance_highest(const dp_level *level, int measures, size_t count,
                                      dp_importance_visitor visit, void *context,
                                      const dp_budget *budget, char **notes);

dp_status dp_level_signature(const dp_level *level, const dp_budget *budget, dp_numbers **out);
/* The types' names, a line each; how many of each type work; and the probability for each. */
dp_status dp_level_survival_signature(const dp_level *level, const dp_budget *budget, char **types,
                                      dp_lists **working, dp_numbers **probabilities);

/* ---- For the Macaulay2 package alone. These two are no promise, and may change. ---- */

const char *dp_macaulay2_start(const char *request);
const char *dp_macaulay2_poll(uint32_t ticket);

#ifdef __cplusplus
}
#endif

#endif
