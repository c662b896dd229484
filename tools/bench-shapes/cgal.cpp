#include <CGAL/Shape_detection/Efficient_RANSAC.h>
#include <CGAL/Shape_detection/Region_growing/Region_growing.h>
#include <CGAL/Shape_detection/Region_growing/Region_growing_on_polygon_mesh.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include "bench-shapes/cgal.h"

namespace
{

namespace detection = CGAL::Shape_detection;
using Kernel = CGAL::Simple_cartesian<double>;
using Point = Kernel::Point_3;

// RANSAC reorders its input, so each point carries its triangle.
using Sample = boost::tuple<Point, Kernel::Vector_3, size_t>;
using Traits = detection::Efficient_RANSAC_traits<Kernel, std::vector<Sample>,
                                                  CGAL::Nth_of_tuple_property_map<0, Sample>,
                                                  CGAL::Nth_of_tuple_property_map<1, Sample>>;

Point point_of(const shape *mesh, size_t vertex)
{
    const double *p = mesh->positions[vertex];
    return {p[0], p[1], p[2]};
}

tvseg_shape_kind kind_of(const detection::Shape_base<Traits> *found)
{
    if (dynamic_cast<const detection::Plane<Traits> *>(found))
        return TVSEG_SHAPE_PLANE;
    if (dynamic_cast<const detection::Cylinder<Traits> *>(found))
        return TVSEG_SHAPE_CYLINDER;
    if (dynamic_cast<const detection::Cone<Traits> *>(found))
        return TVSEG_SHAPE_CONE;
    if (dynamic_cast<const detection::Sphere<Traits> *>(found))
        return TVSEG_SHAPE_SPHERE;
    return TVSEG_SHAPE_TORUS;
}

} // namespace

void cgal_grow_regions(const shape *mesh, const cgal_settings *settings, findings *found)
{
    using Mesh = CGAL::Surface_mesh<Point>;
    using Vertex = Mesh::Vertex_index;
    using Query = detection::Polygon_mesh::One_ring_neighbor_query<Mesh>;
    using Region = detection::Polygon_mesh::Least_squares_plane_fit_region<Kernel, Mesh>;
    Mesh surface;
    for (size_t v = 0; v < mesh->vertex_count; v++)
        surface.add_vertex(point_of(mesh, v));
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *corners = mesh->triangles[t];
        surface.add_face(Vertex(corners[0]), Vertex(corners[1]), Vertex(corners[2]));
    }
    const Mesh::Face_range faces = surface.faces();
    Query query(surface);
    Region region(surface, settings->distance, settings->degrees, settings->least_size,
                  surface.points());
    std::vector<std::vector<size_t>> regions;
    detection::Region_growing<Mesh::Face_range, Query, Region>(faces, query, region)
        .detect(std::back_inserter(regions));
    for (const auto &triangles : regions) {
        for (const size_t t : triangles)
            found->labels[t] = static_cast<uint32_t>(found->count);
        found->kinds[found->count++] = TVSEG_SHAPE_PLANE;
    }
}

void cgal_ransac(const shape *mesh, const cgal_settings *settings, findings *found)
{
    std::vector<Sample> samples;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *corners = mesh->triangles[t];
        const Point a = point_of(mesh, corners[0]), b = point_of(mesh, corners[1]),
                    c = point_of(mesh, corners[2]);
        samples.emplace_back(CGAL::centroid(a, b, c), CGAL::unit_normal(a, b, c), t);
    }
    CGAL::get_default_random() = CGAL::Random(1);
    detection::Efficient_RANSAC<Traits> ransac;
    ransac.set_input(samples);
    ransac.add_shape_factory<detection::Plane<Traits>>();
    ransac.add_shape_factory<detection::Cylinder<Traits>>();
    ransac.add_shape_factory<detection::Cone<Traits>>();
    ransac.add_shape_factory<detection::Sphere<Traits>>();
    ransac.add_shape_factory<detection::Torus<Traits>>();
    detection::Efficient_RANSAC<Traits>::Parameters parameters;
    parameters.epsilon = settings->distance;
    parameters.normal_threshold = std::cos(settings->degrees * CGAL_PI / 180);
    parameters.cluster_epsilon = settings->gap;
    parameters.min_points = settings->least_size;
    ransac.detect(parameters);
    for (const auto &primitive : ransac.shapes()) {
        for (const size_t i : primitive->indices_of_assigned_points())
            found->labels[samples[i].get<2>()] = static_cast<uint32_t>(found->count);
        found->kinds[found->count++] = kind_of(primitive.get());
    }
}
