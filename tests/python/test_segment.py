import numpy as np
import pytest

import tvseg


@pytest.mark.parametrize("model", ["ltv", "atv"])
def test_the_sides_of_a_noisy_box_are_found(noisy_box, model):
    result = tvseg.segment(*noisy_box.arrays, labels="axes", model=model)
    assert result.converged and result.iterations > 0
    assert np.mean(result.labels == noisy_box.labels) > 0.99
    assert result.names == ("+x", "-x", "+y", "-y", "+z", "-z")
    assert (result.centres is None) == (model == "atv") == (result.lower_bound is not None)


def test_labels_are_learned_by_default(noisy_box):
    result = tvseg.segment(*noisy_box.arrays)
    assert np.abs(result.directions).max(axis=1) == pytest.approx(np.ones(6), abs=1e-3)
    assert len(tvseg.segment(*noisy_box.arrays, labels="auto:4").directions) == 4


def test_the_energy_is_that_of_the_twelve_creases(box):
    result = tvseg.segment(*box.arrays, labels="axes", model="atv", beta=0.01)
    assert result.energy == pytest.approx(2 * 0.01 * 12 * 2)
    assert result.smoothness == pytest.approx(0.01 / result.mesh.scale)


@pytest.mark.parametrize("labels, count", [("equator:8", 10), ("fibonacci:20", 20), (np.eye(3), 3)])
def test_without_smoothing_the_nearest_label_wins(noisy_box, labels, count):
    result = tvseg.segment(*noisy_box.arrays, labels=labels, beta=0)
    assert result.directions.shape == (count, 3)
    assert np.array_equal(result.labels, np.argmax(result.mesh.normals @ result.directions.T, 1))


def test_any_layout_of_the_arrays_will_do(box):
    wide = np.asfortranarray(np.hstack([box.vertices, box.vertices]).astype(np.float32))
    for vertices, faces in [
        (wide[:, 3:], box.triangles.astype(">u2")),
        (box.vertices.astype(">f8"), np.asfortranarray(box.triangles)),
        (box.vertices.tolist(), box.triangles.tolist()),
    ]:
        assert np.array_equal(tvseg.segment(vertices, faces, labels="axes").labels, box.labels)


def test_faces_may_have_any_size(box):
    mixed = box.triangles[:2].tolist() + box.quads[1:].tolist()
    result = tvseg.segment(box.vertices, mixed, labels="axes")
    assert np.array_equal(result.face_labels[1:], box.quad_labels)
    assert np.array_equal(result.face_labels[result.mesh.triangle_faces], result.labels)


def test_constraints_hold(box):
    result = tvseg.segment(*box.arrays, labels="axes", pins={0: 3}, forbidden=[(40, 1)])
    assert result.labels[0] == 3 and result.labels[40] != box.labels[40] == 1


def test_costs_normals_and_weights_are_used(box):
    mesh = tvseg.load(*box.arrays)
    options = {"labels": "axes", "model": "atv", "smoothness": 0.1}
    wanted = (box.labels + 1) % 6
    costs = np.arange(6) != wanted[:, None]
    assert np.array_equal(tvseg.segment(mesh, costs=costs, **options).labels, wanted)
    turned = tvseg.segment(mesh, normals=-mesh.normals, **options)
    assert np.array_equal(turned.labels, box.labels ^ 1)
    heavy = tvseg.segment(mesh, edge_weights=np.full(len(mesh.edges), 2), **options)
    assert heavy.energy == pytest.approx(2 * turned.energy)
    light = tvseg.segment(mesh, weights=np.where(box.labels == 4, 1e-3, 1e-6), **options)
    assert set(light.labels) == {4}


def test_the_iteration_starts_from_the_start_labels(noisy_box):
    options = {"labels": "axes", "smoothness": 0.5, "iteration_limit": 1}
    start = np.where(noisy_box.labels == 0, 2, -1)
    result = tvseg.segment(*noisy_box.arrays, start_labels=start, **options)
    assert result.outcome == "iteration-limit"
    assert result.energy > tvseg.segment(*noisy_box.arrays, **options).energy


def test_a_cloud_gives_the_dips_of_its_regions(roof):
    points = np.vstack([roof, [np.nan, 0, 0]])
    result = tvseg.segment(points, labels="auto:2", smoothness=0.3)
    regions = result.regions
    assert result.mesh.is_cloud and result.mesh.findings["missing-points"] == 1
    assert result.labels[-1] == regions.of_elements[-1] == -1
    assert np.degrees(regions.dips) == pytest.approx([30, 30], abs=0.5)
    assert sorted(np.degrees(regions.dip_directions)) == pytest.approx([90, 270], abs=0.5)


def test_a_cloud_takes_normals_or_a_viewpoint(roof):
    assert np.all(tvseg.load(roof, viewpoint=(0, 0, -50)).normals[:, 2] < 0)
    given = np.tile([0.0, 3.0, 4.0], (len(roof), 1))
    cloud = tvseg.load(roof.astype(np.float32), normals=given)
    assert cloud.normals == pytest.approx(given / 5)


def test_regions_describe_the_sides(box):
    result = tvseg.segment(*box.arrays, labels="axes")
    regions, sides = result.regions, result.directions
    assert len(regions) == 6 and np.array_equal(regions.of_elements, box.labels)
    assert np.array_equal(regions.sizes, [32] * 6) and regions.areas == pytest.approx([4] * 6)
    assert regions.centroids == pytest.approx(sides) and regions.normals == pytest.approx(sides)
    assert regions.planes == pytest.approx(np.hstack([sides, np.full((6, 1), -1)]))
    assert list(regions.neighbours(0)) == [2, 3, 4, 5]
    for (ring,) in regions.outlines():
        assert np.abs(ring) == pytest.approx(np.ones((5, 3)))
