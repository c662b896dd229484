import numpy as np
import pytest

import tvseg

TRIANGLE = np.eye(3)


@pytest.mark.parametrize("vertices, faces, message", [
    (np.zeros((3, 2)), [[0, 1, 2]], "shape any x 3"),
    (TRIANGLE * 1j, [[0, 1, 2]], "real numbers"),
    (TRIANGLE, [0, 1, 2], "a row of vertex indices"),
    (TRIANGLE, [[0, 1, 2.5]], "integers"),
    (TRIANGLE, [[0, 1, -1]], "must not contain -1"),
    (TRIANGLE, [[0, 1, 2**32 + 2]], "must not contain 4294967298"),
    (TRIANGLE, [[0, 1, 3]], "face 0"),
    (TRIANGLE, [[0, 1]], "face 0"),
    (TRIANGLE, np.zeros((0, 3), int), "no faces"),
    ("mesh.obj", [[0, 1, 2]], "its own faces"),
])
def test_bad_meshes_are_refused(vertices, faces, message):
    with pytest.raises(tvseg.ArgumentError, match=message):
        tvseg.segment(vertices, faces)


@pytest.mark.parametrize("options, message", [
    ({"model": "shapes"}, "none of ltv, atv"),
    ({"cost": "square"}, "none of angle, squared-angle"),
    ({"labels": "fibonacci:many"}, "need a count"),
    ({"labels": np.zeros((2, 3))}, "label 0"),
    ({"smoothness": 1, "beta": 1}, "one of them"),
    ({"smoothness": -1}, "smoothness"),
    ({"iteration_limit": -1}, "out of range"),
    ({"threads": 2**32 + 1}, "out of range"),
    ({"time_limit": float("nan")}, "time limit"),
    ({"pins": {192: 0}}, "192"),
    ({"weights": np.ones(5)}, "192"),
    ({"normals": np.ones((192, 2))}, "shape any x 3"),
    ({"costs": np.ones((192, 5))}, "5"),
    ({"start_labels": np.full(192, -2)}, "must not contain -2"),
])
def test_bad_options_are_refused(box, options, message):
    with pytest.raises(ValueError, match=message) as raised:
        tvseg.segment(*box.arrays, **{"labels": "axes", **options})
    assert isinstance(raised.value, tvseg.Error)


def test_the_other_functions_refuse_too(box, roof):
    with pytest.raises(tvseg.ArgumentError, match="mask of booleans"):
        tvseg.denoise(*box.arrays, fixed=np.arange(len(box.vertices)))
    with pytest.raises(tvseg.UnsupportedError, match="cloud"):
        tvseg.denoise(roof)
    with pytest.raises(tvseg.ArgumentError, match="'cube' is none of plane"):
        tvseg.shapes(roof, kinds=["cube"])
    with pytest.raises(tvseg.ArgumentError, match="shape 2000 x 3"):
        tvseg.load(roof, normals=roof[1:])
