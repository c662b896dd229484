import numpy as np
import pytest

import tvseg


def test_denoising_moves_towards_the_true_surface(noisy_box):
    def distance(vertices):
        return np.mean(np.abs(np.abs(vertices).max(axis=1) - 1))

    result = tvseg.denoise(*noisy_box.arrays)
    truth = tvseg.load(noisy_box.clean, noisy_box.triangles).normals
    assert result.converged and np.array_equal(result.mesh.triangles, noisy_box.triangles)
    assert distance(result.vertices) < distance(noisy_box.vertices) / 2
    assert np.mean(np.sum(result.normals * truth, axis=1)) > np.cos(0.1)
    labelled = tvseg.segment(*noisy_box.arrays, labels="axes", denoise=True)
    assert labelled.normals == pytest.approx(result.normals)


def test_fixed_vertices_stay(noisy_box):
    fixed = noisy_box.clean[:, 2] == 1
    moved = tvseg.denoise(*noisy_box.arrays, fixed=fixed).vertices != noisy_box.vertices
    assert not moved[fixed].any() and moved[~fixed].any()


def test_a_cylinder_is_fitted(tube):
    result = tvseg.shapes(*tube)
    (shape,) = result.shapes
    assert shape.kind == "cylinder" and set(result.labels) == {0}
    assert shape.radius == pytest.approx(2) and np.abs(shape.axis[2]) == pytest.approx(1)
    assert shape.point[:2] == pytest.approx([0, 0], abs=1e-6)
    assert shape.half_angle is None and shape.tube_radius is None


def test_kinds_can_be_left_out(tube):
    assert "cylinder" not in {shape.kind for shape in tvseg.shapes(*tube, kinds="plane").shapes}


def test_the_planes_of_a_cloud_are_fitted(roof):
    result = tvseg.shapes(roof, kinds=["plane", "sphere"], max_distance=0.01)
    axes = sorted(shape.axis.tolist() for shape in result.shapes)
    assert np.ravel(axes) == pytest.approx([-0.5, 0, 0.866, 0.5, 0, 0.866], abs=1e-3)
    assert result.max_distance == pytest.approx(0.01) and len(result.regions) == 2
