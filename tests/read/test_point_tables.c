#include "samples.h"

static const text_case tables[] = {
    {"0 0 0\n1.5 0 0\n1.5 2 0\n", "ABC"},
    {"  0\t0  0 \r\r1.5 0 0\r# a comment\r+1.5 2e0 -0 # more\r\x1A", "ABC"},
    {"0, 0, 0,\n,,,\n1.5, 0, 0,\n1.5, 2, 0", "A-BC"},
    {"x,y,z\n,,\n0,0,0\n\n# a,b,c\n,,\r\n,,\n1.5,0,0\n,,\n,,\n", "-A--B"},
    {"0\t0\t0\n\t\n\t\t\n1.5\t0\t0\n", "A-B"},
    {"0 0 0\n     \n1.5 0 0\n", "AB"},
    {"0;0;0\n1,5;0;0\n1,5;2;0\n", "ABC"},
    {"0 0 0\n1,500 0 0\n0 0 -0,250\n", "ABE"},
    {"\"0\",\"0\",\"0\"\n\"1,5\",\"0\",\"0\"\n\"1,5\",\"2\",\"0\"\n", "ABC"},
    {"1.5 0 0 255 0 0\n1.5 2 0 0 255 0\n0 0 0 0 0 255\n", "BCA"},
    {"1.5 0 0\t7\t8\t9\n1.5 2 0\t7\t8\t9\n", "BC"},
    {"P1 1.5 0 0 fence post\nP2 1.5 2 0\n", "BC"},
    {"Scan of roof\n1.5 0 0\n1.5 2 0\n", "BC"},
    {"Columns x y z\n1.5 0 0\n1.5 2 0\n", "BC"},
    {"\xEF\xBB\xBFsep=;\nX;Y;Z\n1,5;0;0\n", "B"},
    {"Saved 2024-01-02, 12:30\nz,id,y,x,class\n0,1,0,1.5,roof\n0,2,2,1.5,\"a, b\"\n", "BC"},
    {",x,y,z\n0,1.5,0,0\n1,1.5,2,0\n", "BC"},
    {"n,x,y,z\n7,1.5,0,0\n", "B"},
    {"Point,Northing,Easting,Elevation (m),Code\n1,2,1.5,0,TOP\n", "C"},
    {"id X (m) Y (m) Z (m)\n1 1.5 2 0\n", "C"},
    {"t,utm_x,utm_y,utm_z\n1,1.5,2,0\n", "C"},
    {"# z,y,x\n0 2 1.5\n", "C"},
    {"# Columns: x y z intensity\n1.5 2 0 7\n", "C"},
    {"//X,Y,Z,R,G,B\n2\n1.5,0,0,1,2,3\n1.5,2,0,1,2,3\n", "BC"},
    {"2\n1.5 0 0 -9 1 2 3\n1.5 2 0 -9 1 2 3\n1\n0 0 0 -9 1 2 3\n", "BCA"},
    {"nan nan nan\n1.5 0 0\n1 -inf 1\n1.#QNAN 0 0\n1.5 2 0\n", "-B--C"},
    {"x,y,z\n1,,1\n1.5,0,0\nNA,NA,NA\n#N/A,1,1\n", "-B--"},
    {"v 0 0 0\nv 1.5 0 0\nv 1.5 2 0\np 1 2 3\n", "ABC"},
    {"OFF\n5 0 0\n" VERTEX_ROWS, "ABCDE"},
    {"ply\nformat ascii 1.0\n" PLY_VERTICES "element face 0\nend_header\n"
     "0 0 0\nnan 0 0\n1.5 2 0\n0 2 0\n0 0 -0.25\n",
     "A-CDE"},
};

TEST_LOOP(tables_of_points_are_read, COUNT_OF(tables))
{
    test_use_comma_locale();
    ck_assert(!assert_points(sample_of(tables[_i].text), tables[_i].expected).has_normals);
}

TEST(a_table_may_be_wide_text)
{
    assert_points(sample_widened("x\ty\tz\r\n" VERTEX_ROWS, 2, false, true), "ABCDE");
}

static const text_case bad_tables[] = {
    {"0 0 0\n1 1 1\n1 2\n", "line 3: \"1 2\" does not have the 3 columns of the first row"},
    {"0 0 0 9\n1 1 1 9\n1 2 0.2", "line 3: "},
    {"0 0 0\n1 1 1\n2 2 2 3 3 3\n", "line 3: "},
    {"0 0 0\n1 1 1\n2 O 2\n", "line 3: \"O\" is not a finite number"},
    {"0 0 0\n1 1 1\n2 1e999 2\n", "line 3: \"1e999\" is not a finite number"},
    {"0 O 0\n1 1 1\n2 2 2\n", "line 1: \"0 O 0\" is not a point"},
    {"1.O 0 0 7\n1.5 1 1 7\n", "line 2: "},
    {"x,y,z\n1,5,2,5,3,5\n", "line 2: "},
    {"1,5,2,5,3,5\n1,5,2,7,3,9\n", "line 1: the commas could mark columns or decimals"},
    {"1,250 2,500 3,750\n1,250 2,000 3,000\n", "line 1: the comma in \"1,250\""},
    {"0.5;0;0\n1,5;0;0\n", "line 2: the numbers have both points and commas"},
    {"1 0 0 0\n2 1 0 0\n3 0 1 0\n", "line 1: the first column may number the points"},
    {"9 0.5 0 0\n2 1 0 0\n", "line 1: the first column may number the points"},
    {"lon,lat,alt\n8.9,48.9,280\n8.9,48.8,280\n", "line 1: the header \"lon,lat,alt\""},
    {"a;b;c\n0;0;0\n1;1;1\n", "line 1: the header \"a;b;c\" does not name"},
    {"0,1,2\n0.5,0,0\n1,1,1\n", "line 1: the header \"0,1,2\""},
    {"name,x,y,z\na,0.5,0,0\nTotal,0.5,0,0\n", "line 3: this looks like a row of totals"},
    {"3\n0 0 0\n1 1 1\n", "line 1: this count is wrong, or the file is cut short"},
    {"1\n0 0 0\n1\n0 0 0\n1 1 1\n", "line 3: this count is wrong"},
    {"2\n2\n0 0 0\n1 0 0\n0 1 0\n", "PTX"},
    {"x,y,z\n", "no points"},
    {"v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2\n", "only points, lines"},
};

TEST_LOOP(bad_tables_are_refused, COUNT_OF(bad_tables))
{
    assert_cloud_refused(sample_of(bad_tables[_i].text), TVSEG_ERROR_FORMAT,
                         bad_tables[_i].expected);
}

static const char *const tables_with_normals[] = {
    "nz,ny,nx,x,y,z\n0.8,0,-0.6,1.5,0,0\n",
    "//X Y Z R G B Nx Ny Nz\n1.5 0 0 1 2 3 -0.6 0 0.8\n",
    "1.5 0 0 -0.6 0 0.8\n",
    "1.5 0 0 -0.6 0 0.8 255 0 0\n",
    "1.5 0 0 255 0 0 -0.6 0 0.8\n",
    ("ply\nformat ascii 1.0\nelement vertex 1\nproperty float nx\nproperty float ny\n"
     "property float nz\nproperty float x\nproperty float y\nproperty float z\nend_header\n"
     "-0.6 0 0.8 1.5 0 0\n"),
};

TEST_LOOP(normals_are_found, COUNT_OF(tables_with_normals))
{
    const cloud_description found = assert_points(sample_of(tables_with_normals[_i]), "B");
    ck_assert(found.has_normals);
    const double expected[] = {-0.6, 0, 0.8};
    for (int axis = 0; axis < 3; axis++)
        ck_assert(found.last_normal[axis] == expected[axis]);
}

TEST(colours_are_no_normals)
{
    ck_assert(!assert_points(sample_of("1.5 0 0 1 0 0\n1.5 2 0 0 1 0\n"), "BC").has_normals);
    ck_assert(!assert_points(sample_of("1.5 0 0 .6 .8 0\n1.5 2 0 .5 .5 .5\n"), "BC").has_normals);
}

TEST(scenes_in_text_are_no_tables)
{
    assert_cloud_refused(sample_of("#VRML V2.0 utf8\nShape {\n0 0 0,\n1 0 0,\n"),
                         TVSEG_ERROR_UNSUPPORTED, "table of points");
    assert_cloud_refused(sample_of("0\nSECTION\n2\nENTITIES\n"), TVSEG_ERROR_UNSUPPORTED,
                         "table of points");
}

static tvseg_status read_as_handle(const sample *file, bool accept, tvseg_mesh **mesh)
{
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_accept_clouds(options, accept, &test_error));
    const tvseg_status status =
        tvseg_mesh_read_memory(file->bytes, file->size, options, mesh, &test_error);
    tvseg_mesh_options_free(options);
    return status;
}

TEST(a_cloud_is_read_only_on_request_and_keeps_its_digits)
{
    const sample file = sample_of("497230.91999817 5419677.62000275 279.27999878\nnan 0 0\n"
                                  "497231 5419677 279\n497230 5419678 279\n");
    tvseg_mesh *cloud;
    ASSERT_FAILS(read_as_handle(&file, false, &cloud), TVSEG_ERROR_UNSUPPORTED, "accept clouds");
    ASSERT_OK(read_as_handle(&file, true, &cloud));
    ck_assert_uint_eq(tvseg_mesh_element_count(cloud), 4);
    ck_assert_uint_eq(tvseg_mesh_finding(cloud, TVSEG_FINDING_MISSING_POINTS), 1);
    const double northing = 5419677.62000275;
    ck_assert(tvseg_mesh_positions(cloud)[1] == northing);
    tvseg_mesh_free(cloud);
}
