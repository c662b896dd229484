/* Small files for the readers' tests. Their vertices are these five, and a mesh is described by
 * the letters of its faces' corners, such as "ABCD AEB":
 *
 *     A (0, 0, 0)   B (1.5, 0, 0)   C (1.5, 2, 0)   D (0, 2, 0)   E (0, 0, -0.25)
 */
#ifndef TESTS_READ_SAMPLES_H
#define TESTS_READ_SAMPLES_H

#include "support/test.h"

#define OBJ_VERTICES "v 0 0 0\nv 1.5 0 0\nv 1.5 2 0\nv 0 2 0\nv 0 0 -0.25\n"
#define VERTEX_ROWS "0 0 0\n1.5 0 0\n1.5 2 0\n0 2 0\n0 0 -0.25\n"
#define PLY_VERTICES "element vertex 5\nproperty float x\nproperty float y\nproperty float z\n"
#define PLY_FACES "element face 2\nproperty list uchar int vertex_indices\n"
#define PLY_HEADER "ply\nformat ascii 1.0\n" PLY_VERTICES PLY_FACES "end_header\n"
#define FACE_ROWS "3 0 1 2\n3 0 4 1\n"
#define STL_LOOP_ABC "outer loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 1.5 2 0\nendloop\n"
#define STL_LOOP_AEB "outer loop\nvertex 0 0 0\nvertex 0 0 -0.25\nvertex 1.5 0 0\nendloop\n"
#define STL_ABC "facet normal 0 0 1\n" STL_LOOP_ABC "endfacet\n"
#define STL_AEB "facet normal 0 -1 0\n" STL_LOOP_AEB "endfacet\n"

extern const double sample_vertices[5][3];
extern const uint32_t sample_triangles[2][3]; /* ABC AEB */

typedef struct sample {
    char bytes[2048];
    size_t size;
    bool big_endian;
} sample;

sample sample_of(const char *text);
void put_text(sample *file, const char *text);
void put_integer(sample *file, uint64_t value, size_t size);
void put_real(sample *file, double value, size_t size);

/* ASCII text in UTF-16 or UTF-32. */
sample sample_widened(const char *text, size_t width, bool big_endian, bool marked);

/* ABC AEB in each binary format. */
sample sample_binary_ply(const char *header, bool big_endian);
sample sample_binary_stl(const char *header, uint32_t declared_count);
sample sample_binary_off(bool big_endian, int colours); /* -1 leaves out their count too */

typedef struct description {
    char faces[128];
    size_t skipped_elements, miscounted_faces;
} description;

/* Reads the polygons from a copy of exactly this size, so that a sanitizer sees any overrun. */
tvseg_status describe(const void *bytes, size_t size, description *found);

void assert_faces(sample file, const char *faces);
void assert_refused(sample file, tvseg_status status, const char *message);

/* A cloud is described by the letters of its points, with - for a missing one. */
typedef struct cloud_description {
    char points[32];
    bool has_normals, has_viewpoint;
    double last_normal[3], viewpoint[3];
} cloud_description;

tvseg_status describe_cloud(sample file, cloud_description *found);
cloud_description assert_points(sample file, const char *points);
void assert_cloud_refused(sample file, tvseg_status status, const char *message);

/* Refused when cut at any length, and clean when any allocation fails. */
void assert_cloud_is_robust(sample file);

/* Writes a file that is gone once the test ends, and returns its name. */
char *saved(sample file);

typedef struct text_case {
    const char *text, *expected;
} text_case;

/* Defines a test for each text of a table: it gives these faces, or this complaint. */
#define TEST_READS(table)                                                \
    TEST_LOOP(table##_are_read, COUNT_OF(table))                         \
    {                                                                    \
        assert_faces(sample_of((table)[_i].text), (table)[_i].expected); \
    }
#define TEST_REFUSES(table)                                                                    \
    TEST_LOOP(table##_are_refused, COUNT_OF(table))                                            \
    {                                                                                          \
        assert_refused(sample_of((table)[_i].text), TVSEG_ERROR_FORMAT, (table)[_i].expected); \
    }

#endif
