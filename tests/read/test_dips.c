/* Label files of dips and dip directions. */
#include <math.h>

#include "samples.h"

static void assert_label(const char *text, double x, double y, double z, const char *name)
{
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_read_memory(text, strlen(text), &labelset, &test_error));
    ck_assert_uint_eq(tvseg_labelset_count(labelset), 1);
    const double *found = tvseg_labelset_directions(labelset);
    ck_assert_msg(hypot(hypot(found[0] - x, found[1] - y), found[2] - z) < 1e-15,
                  "%s gives %g %g %g", text, found[0], found[1], found[2]);
    ck_assert_pstr_eq(tvseg_labelset_name(labelset, 0), name);
    tvseg_labelset_free(labelset);
}

/* Each is the plane that dips by 30 degrees towards 120. */
static const text_case dip_files[] = {
    {"set,dip,dipdir\n1,30,120\n", NULL},
    {"Dip Direction,Dip\n120,30\n", NULL},
    {"Dip_Dir (deg);Dip (deg);Set\n120,0;30,0;J1\n", "J1"},
    {"dip direction dip name\n120 30 main set\n", "main set"},
    {"# dip dip_direction\n30 120\n", NULL},
    {"dip_deg\tDipAzimuth\n30\t120\n", NULL},
    {"Dip [\xC2\xB0],DD [\xC2\xB0]\n30\xC2\xB0,120\xC2\xB0\n", NULL},
    {"strike,dip,dip_direction\n30,30,120\n", NULL},
    {"x,y,z,dip,dip_direction\n497230,5419677,280,30,120\n", NULL},
};

TEST_LOOP(dips_give_upward_normals, COUNT_OF(dip_files))
{
    assert_label(dip_files[_i].text, sqrt(3) / 4, -0.25, sqrt(3) / 2, dip_files[_i].expected);
}

TEST(dip_directions_run_clockwise_from_north)
{
    assert_label("dip,dipdir\n90,0\n", 0, 1, 0, NULL);
    assert_label("dip,dipdir\n90,90\n", 1, 0, 0, NULL);
    assert_label("dip,dipdir\n90,180\n", 0, -1, 0, NULL);
    assert_label("dip,dipdir\n90,270\n", -1, 0, 0, NULL);
    assert_label("dip,dipdir\n0,360\n", 0, 0, 1, NULL);
}

TEST(a_normal_beside_its_own_dip_keeps_its_side_and_digits)
{
    assert_label("x,y,z,dip,dipdir\n-0.6,0,-0.8,37,90\n", -0.6, 0, -0.8, NULL);
}
