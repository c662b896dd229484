// A step in an OpenMesh pipeline: label the faces, and mark the edges between labels as features,
// which OpenMesh's smoothers and decimaters can then keep.
// Usage: openmesh MESH
#include <OpenMesh/Core/IO/MeshIO.hh>
#include <OpenMesh/Core/Mesh/PolyMesh_ArrayKernelT.hh>
#include <iostream>
#include <tvseg/tvseg.hpp>
#include <vector>

using Surface = OpenMesh::PolyMesh_ArrayKernelT<>;

// The points go in as OpenMesh stores them, and the faces keep their numbers.
static tvseg::mesh to_tvseg(const Surface &surface)
{
    std::vector<uint32_t> corners, face_sizes;
    for (const auto face : surface.faces()) {
        face_sizes.push_back(face.valence());
        for (const auto vertex : face.vertices())
            corners.push_back(static_cast<uint32_t>(vertex.idx()));
    }
    return tvseg::mesh(tvseg_mesh_create_polygons, surface.points(), TVSEG_SCALAR_FLOAT,
                       sizeof(Surface::Point), surface.n_vertices(), corners.data(),
                       face_sizes.data(), face_sizes.size(), nullptr);
}

static tvseg::result segment(const Surface &surface)
{
    const tvseg::solver solver(tvseg_solver_create, to_tvseg(surface));
    tvseg::call(tvseg_solver_learn_labelset, solver, 0);
    tvseg::run(solver, [&] { std::cerr << "energy " << tvseg_solver_energy(solver) << '\n'; });
    return tvseg::result(tvseg_solver_get_result, solver);
}

static size_t mark_features(Surface &surface, const uint32_t *face_labels)
{
    size_t marked = 0;
    surface.request_edge_status();
    for (const auto edge : surface.edges()) {
        const bool is_cut = !edge.is_boundary() && face_labels[edge.h0().face().idx()] !=
                                                       face_labels[edge.h1().face().idx()];
        surface.status(edge).set_feature(is_cut);
        marked += is_cut;
    }
    return marked;
}

int main(int argc, char **argv)
try {
    Surface surface;
    if (argc != 2 || !OpenMesh::IO::read_mesh(surface, argv[1]) || surface.faces_empty())
        throw std::runtime_error("usage: openmesh MESH");
    const tvseg::result result = segment(surface);
    std::cout << tvseg_labelset_count(tvseg_result_labelset(result)) << " labels\n"
              << mark_features(surface, tvseg_result_face_labels(result)) << " feature edges\n";
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
