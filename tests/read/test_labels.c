#include <stdio.h>
#include <stdlib.h>

#include "samples.h"

/* Every good file here holds these two, with the names that its case gives as "first|second". */
static const double directions[] = {0, 0, 1, 0.6, -0.8, 0};

static tvseg_status read_labels(const void *bytes, size_t size, tvseg_labelset **labelset)
{
    char *copy = memcpy(malloc(size + !size), bytes, size); /* a sanitizer sees any overrun */
    const tvseg_status status = tvseg_labelset_read_memory(copy, size, labelset, &test_error);
    free(copy);
    return status;
}

static const char *name_or_dash(const tvseg_labelset *labelset, size_t label)
{
    const char *name = tvseg_labelset_name(labelset, label);
    return name ? name : "-";
}

static void assert_labels(sample file, const char *expected_names)
{
    tvseg_labelset *labelset;
    ASSERT_OK(read_labels(file.bytes, file.size, &labelset));
    ck_assert_uint_eq(tvseg_labelset_count(labelset), 2);
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        ck_assert_double_eq_tol(tvseg_labelset_directions(labelset)[i], directions[i], 1e-15);
    char names[100];
    snprintf(names, sizeof names, "%s|%s", name_or_dash(labelset, 0), name_or_dash(labelset, 1));
    ck_assert_str_eq(names, expected_names);
    tvseg_labelset_free(labelset);
}

static const text_case label_files[] = {
    {"0,0,1\n0.6,-0.8,0", "-|-"},
    {"  0  0\t2 \r3 -4\t\t0\r", "-|-"},
    {"0, 0, 1,\r\n\r\n,,,\r\n.6, -.8, 0,\r\n\x1A", "-|-"},
    {"0,0;0,0;1,0\n0,6;-0,8;0,0\n", "-|-"},
    {"0,0 0,0 1,000\n0,600 -0,800 0\n", "-|-"},
    {"\"0\",\"0\",\"1,0\"\n\"0,6\",\"-0,8\",\"0\"\n", "-|-"},
    {"0\xC2\xA0"
     "0 1\n6e-1 \xE2\x88\x92"
     "8E-1 0\n",
     "-|-"},
    {"\xEF\xBB\xBFsep=;\nX;Y;Z\n0;0;1\n3;-4;0\n", "-|-"},
    {"Directions of part 7\n-----\nSaved 2024-01-02 12:30\n0 0 1\n3 -4 0\n", "-|-"},
    {"Normals as x y z\n0 0 1\n3 -4 0\n", "-|-"},
    {"Directions (x, y, z)\n0,0,1\n3,-4,0\n", "-|-"},
    {"```\n0,0,1\n3,-4,0\n```\n", "-|-"},
    {"2 labels, rev 3\n\nx,y,z\n0,0,1\n3,-4,0\n", "-|-"},
    {"# W\xFCrfel\n0,0,1 #up, 1\n// 1,1,1\n#1,1,1\n3,-4,0, # side\n", "-|-"},
    {"# z y x\n1 0 0\n0 -4 3\n", "-|-"},
    {",Z (mm),X (mm),Y (mm)\n0,1,0,0\n1,0,3,-4\n", "-|-"},
    {"x y z nx ny nz\n5 5 5 0 0 1\n6 6 6 3 -4 0\n", "-|-"},
    {"id;normal_x;normal_y;normal_z;Teil\n1;0;0;1;a\n2;3;-4;0;\n", "a|-"},
    {"x1,x2,x3\n0,0,1\n3,-4,0\n", "-|-"},
    {"east,north,up\n0,0,1\n3,-4,0\n", "-|-"},
    {"n,north,east,up\n1,0,0,1\n2,-4,3,0\n", "-|-"},
    {"k\tj\ti\n1\t0\t0\n0\t-4\t3\n", "-|-"},
    {"z [m] y [m] x [m]\n1 0 0\n0 -4 3\n", "-|-"},
    {"Three fine labels\n0 0 2\n3 -4 0\n", "-|-"},
    {"ROOF OF HUT\n0 0 1\n3 -4 0\n", "-|-"},
    {"Polycube Axis Labels\n0 0 2.5\n30 -40 0\n", "-|-"},
    {"Towards z axis\n0 0 1\n3 -4 0\n", "-|-"},
    {"Dip Direction Normals\n0 0 1\n3 -4 0\n", "-|-"},
    {"Hut Roof Pitch\n0 0 10\n3 -4 0\n", "-|-"},
    {"Hut Roof And Wall\n0 0 2 top\n3 -4 0 side\n", "top|side"},
    {"# north, south, east, west, up, down\n0 0 1\n30 -40 0\n", "-|-"},
    {"Directions as east, north and up\n0 0 1\n3 -4 0\n", "-|-"},
    {"# from theta, phi\n0 0 2\n3 -4 0\n", "-|-"},
    {"# normals from dip and dip direction\n0 0 2\n3 -4 0\n", "-|-"},
    {"x y z (unit vectors)\n0 0 1\n3 -4 0\n", "-|-"},
    {"# converted from dip and dip direction\n0 0 1\n3 -4 0\n", "-|-"},
    {"nx,ny,nz,dip,dipdir\n0,0,1,7,7\n3,-4,0,7,7\n", "-|-"},
    {"0,0,1,top\n3,-4,0\n", "top|-"},
    {"0 0 1 face 1 # up\n3 -4 0 \"side #2\"\n", "face 1|side #2"},
    {"the top 0 0 1\nFl\xC3\xA4"
     "che 3 -4 0\n",
     "the top|Fl\xC3\xA4"
     "che"},
    {"face 1\t0\t0\t1\nface #2\t3\t-4\t0\n", "face 1|face #2"},
    {"1,a,0,0,1\n2,b,3,-4,0\n", "a|b"},
    {"name,x,y,z\n7,0,0,1\n\"#8\",3,-4,0\n", "7|#8"},
    {"x y z name\n0 0 1 the top\n3 -4 0\n", "the top|-"},
    {"x,y,z,name\n0, 0, 1, top \n3,-4,0,\n", "top|-"},
    {"x,y,z,name\n0,0,1,\"a,\"\"b\"\"\r\n# c\"\n3,-4,0,\" d # e;1;2;3 \"\n",
     "a,\"b\"\r\n# c| d # e;1;2;3 "},
    {"x,y,z,name\n0,0,1,'+z\n3,-4,0,\"''=a,b\"\n", "+z|'=a,b"},
    {"x,y,z,name\n0,0,1,'tis\n3,-4,0,\"total\"\n", "'tis|total"},
};

TEST_LOOP(label_files_are_read, COUNT_OF(label_files))
{
    test_use_comma_locale();
    assert_labels(sample_of(label_files[_i].text), label_files[_i].expected);
}

static const text_case bad_label_files[] = {
    {"1,5,2,5,3,5\n", "line 1: \"1,5,2,5,3,5\" is ambiguous"},
    {"1 0 0 1\n2 0 1 0\n", "header such as id,x,y,z"},
    {"x,y,z\n1,5,2,5,3,5\n", "line 2: \"1,5,2,5,3,5\" does not have the header's 3 columns"},
    {"id,x,y,z\n1,0,1\n", "line 2: \"1,0,1\" does not have the header's 4 columns"},
    {"x,y,z\n0,O,1\n0,0,1\n", "line 2: y is \"O\""},
    {"x,y,z,name\n0,0,1,\"a\n0,1,0,\"b\"\n", "line 2: "},
    {"0;0;1\n1,250;3;0\n", "line 2: the comma in \"1,250\" could mark decimals or thousands"},
    {"0,5;0;1\n1.250;3;0\n", "line 2: the numbers have both points and commas"},
    {"0 0 1\n\n0 0 0\n", "line 3: a label is zero"},
    {"0 0 1\n0 1e999 0\n", "line 2: \"1e999\" is not a finite number"},
    {"0 0 1\nmore labels\n0 1 0\n", "line 2: \"more labels\" is not a direction"},
    {"0 0 1 Fl\xE4"
     "che\n",
     "line 1: the name \"Fl\\xE4che\" is not in UTF-8"},
    {"0 0 1 \xC0\xAF\n", "not in UTF-8"},
    {"0 0 1 \xED\xA0\x80\n", "not in UTF-8"},
    {"0 0 1 \xF4\x90\x80\x80\n", "not in UTF-8"},
    {"0 0 1 a\x80\n", "not in UTF-8"},
    {"0 0 1 \xE2\x88", "not in UTF-8"},
    {"Saved 12 03 2024\n0 0 1\n", "line 2: this label does not start with a name"},
    {"a,0,0,1\nb,0,1,0\nTotal,0,1,1\n", "line 3: this looks like a row of totals"},
    {"dip,azimuth,weight\n30,120,1\n", "line 1: the header \"dip,azimuth,weight\" does not name"},
    {"set,strike,dip\n1,30,80\n", "line 1: the header \"set,strike,dip\" does not name"},
    {"Title\nNr;Fallen;Richtung\n1;30;120\n", "line 2: the header"},
    {"nr fallen richtung\n1 30 120\n", "line 1: the header"},
    {"Nr Fallen Richtung\n1 0 0\n2 30 120\n", "line 1: the header"},
    {"nr fallen richtung\n1 0.52 2.09\n", "line 1: the header"},
    {"# id x y\n1 0 1\n", "line 1: the header"},
    {"# y x z (unit)\n1 0 0\n", "line 2: "},
    {"Set Slope Azimuth\n1 30 120\n", "line 1: the header"},
    {"name,a,b,c\ntop,0,0,1\n", "line 1: the header"},
    {"# r theta phi\n1 30 120\n", "line 1: the header"},
    {"# columns: set dip dipdir\n1 30 120\n", "line 2: "},
    {"set,dip (rad),dipdir (rad)\n1,0.5,2\n", "in degrees"},
    {"dip,dipdir\n120,30\n", "line 2: the dip \"120\" is not from 0 to 90"},
    {"dip,dipdir\n30,-5\n", "line 2: the dip direction \"-5\" is not from 0 to 360"},
    {"dip,direction\n30,SE\n", "line 2: the dip direction is \"SE\""},
    {"id,x,y\n1,0,1\n", "does not name the columns"},
    {"id x y z\n1 0 1\n", "line 2: \"1 0 1\" does not have the header's 4 columns"},
    {"face 1\t0\t1\n", "line 1: "},
    {"v 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n", "line 2: this looks like an OBJ mesh"},
    {"ax,ay,az,bx,by,bz\n0,0,1,0,1,0\n", "line 1: several sets of columns"},
    {"x,y,z\n# none\n", "without a label"},
    {"\xEF\xBB\xBF", "without a label"},
};

TEST_LOOP(bad_label_files_are_refused, COUNT_OF(bad_label_files))
{
    const text_case *file = &bad_label_files[_i];
    tvseg_labelset *labelset;
    ASSERT_FAILS(read_labels(file->text, strlen(file->text), &labelset), TVSEG_ERROR_FORMAT,
                 file->expected);
}

TEST(a_damaged_first_row_is_no_title)
{
    static const char *const rows[] = {
        "0,0",     "1",       "O,0,1",   "0 O l",       "O 0 l",       "0 0 1x",   ",0,1",
        "0.5.0.1", "(0,0,1)", "? ? ?",   "top,0,O,1",   "top,0",       "top 0 1",  "x,0,1",
        "nan,0,1", "0;0,1",   "0.50.51", "NaN NaN NaN", "#N/A,#N/A,1", "1x 2x 3x", "#DIV/0!,0,1"};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        sample file = sample_of(rows[i]);
        put_text(&file, "\n0,1,0\n");
        tvseg_labelset *labelset;
        ck_assert_msg(read_labels(file.bytes, file.size, &labelset) == TVSEG_ERROR_FORMAT &&
                          strstr(test_error.message, "line 1: "),
                      "\"%s\" is dropped", rows[i]);
    }
}

static sample wide_labels(bool big_endian)
{
    sample file = sample_widened("0\t0\t1\r\n3\t-4\t0\t", 2, big_endian, true);
    static const uint16_t units[] = {0xE4, 0x20AC, 0xD83D, 0xDE00};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        put_integer(&file, units[i], 2);
    return file;
}

TEST_LOOP(utf16_names_become_utf8, 2)
{
    assert_labels(wide_labels(_i), "-|\xC3\xA4\xE2\x82\xAC\xF0\x9F\x98\x80");
}

/* Nothing declares the number of labels, so a cut can only be seen within a row. */
TEST_LOOP(a_cut_label_file_is_refused_or_starts_alike, COUNT_OF(label_files))
{
    const char *text = label_files[_i].text;
    for (size_t size = 0; size < strlen(text); size++) {
        tvseg_labelset *labelset;
        const tvseg_status status = read_labels(text, size, &labelset);
        if (status != TVSEG_OK)
            ck_assert_int_eq(status, TVSEG_ERROR_FORMAT);
        else
            ck_assert_msg(tvseg_labelset_directions(labelset)[2] == 1, "misread at %zu", size);
        tvseg_labelset_free(labelset);
    }
}

static tvseg_status read_and_free(void *context)
{
    const sample *file = context;
    tvseg_labelset *labelset;
    const tvseg_status status =
        tvseg_labelset_read_memory(file->bytes, file->size, &labelset, NULL);
    tvseg_labelset_free(labelset);
    return status;
}

TEST(any_allocation_for_labels_may_fail)
{
    sample file = wide_labels(false);
    test_fail_each_allocation(read_and_free, &file);
}

TEST(labels_have_a_limit)
{
    static char text[TVSEG_MAX_LABELS + 1][6];
    for (size_t i = 0; i < COUNT_OF(text); i++)
        memcpy(text[i], "0;0;1\n", sizeof *text);
    tvseg_labelset *labelset;
    ASSERT_OK(read_labels(text, sizeof text - sizeof *text, &labelset));
    tvseg_labelset_free(labelset);
    ASSERT_FAILS(read_labels(text, sizeof text, &labelset), TVSEG_ERROR_LIMIT, "line 65536");
}

TEST(a_workbook_is_not_text)
{
    tvseg_labelset *labelset;
    ASSERT_FAILS(read_labels("PK\3\4\0\0\0", 7, &labelset), TVSEG_ERROR_UNSUPPORTED, "as CSV");
}
