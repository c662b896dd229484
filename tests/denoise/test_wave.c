/* The bands, and the order in which passes go over them. */
#include "denoise/wave.h"
#include "rig.h"

enum { SHAPES = 5 };

/* Long and wide, whole and in pieces, and without shared vertices. */
static shape shape_number(int number)
{
    shape s = number == 0 ? shape_grid(2000, 3) : shape_sphere(number == 1 ? 4 : 12000);
    shape_add_noise(&s, 0.2, 1);
    if (number == 3) {
        shape_punch_holes(&s, 9000, 1);
        shape_add_slivers(&s, 2000, 1);
        shape_add_fragments(&s, 500, 1);
        shape_repeat_triangles(&s, 100, 1);
        shape_shuffle(&s, 1);
    }
    if (number == 4)
        shape_unweld(&s);
    return s;
}

static size_t band_of_triangle(const tvs_surface *surface, size_t triangle)
{
    size_t band = 0;
    while (surface->bands[band + 1].triangle <= triangle)
        band++;
    return band;
}

TEST_LOOP(a_triangle_touches_only_its_band_and_the_two_beside_it, SHAPES)
{
    rig r;
    open_rig(&r, shape_number(_i), TVS_ISA_AVX512);
    const tvs_surface *surface = &r.surface;
    size_t strays = 0;
    for (size_t t = 0; t < surface->padded_triangles; t++) {
        const size_t band = band_of_triangle(surface, t);
        const tvs_band from = surface->bands[band - (band > 0)];
        const tvs_band to = surface->bands[band + 1 + (band + 1 < surface->band_count)];
        for (size_t k = 0; k < 3; k++) {
            const size_t other = tvs_surface_neighbour(surface, t, k);
            const size_t v = tvs_surface_corner(surface, t, k);
            strays += other < from.triangle || other >= to.triangle;
            strays += v < from.vertex || v >= to.vertex;
        }
        strays += t < surface->triangle_count && surface->triangles[surface->nodes[t]] != t;
    }
    ck_assert_uint_eq(strays, 0);
    ck_assert(_i == 1 || surface->band_count > 40);
    close_rig(&r);
}

typedef struct ledger {
    const tvs_surface *surface;
    _Atomic size_t *passes; /* that each band has had */
    _Atomic size_t faults, lead;
} ledger;

static void enter(void *context, size_t pass, tvs_block triangles, tvs_block vertices)
{
    ledger *book = context;
    const size_t band = band_of_triangle(book->surface, triangles.begin);
    const size_t last = book->surface->band_count - 1;
    book->faults += book->passes[band] != pass;
    book->faults += vertices.end != book->surface->bands[band + 1].vertex;
    book->faults += book->passes[band - (band > 0)] - pass > 1;
    book->faults += book->passes[band + (band < last)] - pass > 1;
    book->lead += pass > book->passes[last] + 1;
    book->passes[band]++;
}

TEST_LOOP(a_band_waits_for_those_beside_it_and_for_no_others, SHAPES)
{
    rig r;
    open_rig(&r, shape_number(_i), TVS_ISA_AVX512);
    const int threads[] = {1, 2, 3, 7, 16};
    for (size_t i = 0; i < 5 * COUNT_OF(threads); i++) {
        const size_t passes = i / COUNT_OF(threads) * 5;
        ledger book = {&r.surface, NULL, 0, 0};
        ck_assert_ptr_nonnull(TVS_ALLOCATE(&r.pool, book.passes, r.surface.band_count));
        tvs_wave(&r.surface, passes, threads[i % COUNT_OF(threads)], enter, &book);
        for (size_t band = 0; band < r.surface.band_count; band++)
            book.faults += book.passes[band] != passes;
        ck_assert_uint_eq(book.faults, 0);
        ck_assert(_i != 2 || passes == 0 || threads[i % COUNT_OF(threads)] > 1 || book.lead > 0);
    }
    close_rig(&r);
}

TEST_LOOP(a_wave_of_steps_gives_what_whole_passes_give, SHAPES)
{
    enum { STEPS = 7 };
    rig waved, plain;
    open_rig(&waved, shape_number(_i), TVS_ISA_AVX512);
    open_rig(&plain, shape_number(_i), TVS_ISA_AVX512);
    reweigh(&waved.fields);
    reweigh(&plain.fields);
    tvs_fields_descend(&waved.fields, STEPS, 2);
    for (int i = 0; i < STEPS; i++) {
        tvs_fields_on_triangles(&plain.fields, plain.fields.descent->turn, 1);
        tvs_tables_swap(&plain.fields.normals);
        tvs_fields_on_vertices(&plain.fields, plain.fields.descent->move, 1);
    }
    ck_assert_mem_eq(waved.fields.normals.now, plain.fields.normals.now,
                     plain.surface.triangle_count * sizeof(tvs_quad));
    ck_assert_mem_eq(waved.fields.moves, plain.fields.moves,
                     plain.surface.vertex_count * sizeof(tvs_quad));
    close_rig(&waved);
    close_rig(&plain);
}
