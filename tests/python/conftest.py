"""Surfaces whose answers are known."""
import numpy as np
import pytest

AXES = np.array([[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]])


def grid_quads(rows, columns):
    corner = (np.arange(rows)[:, None] * (columns + 1) + np.arange(columns)).ravel()
    return np.stack([corner, corner + columns + 1, corner + columns + 2, corner + 1], axis=1)


class Box:
    """The cube from -1 to 1, with `cells` quads along each edge and the true label of each."""

    def __init__(self, cells, noise=0.0):
        u, v = (x.reshape(-1, 1) for x in np.mgrid[-cells:cells + 1:2, -cells:cells + 1:2])
        sides = [cells * n + u * np.roll(n, 1) + v * np.cross(n, np.roll(n, 1)) for n in AXES]
        lattice, merged = np.unique(np.concatenate(sides), axis=0, return_inverse=True)
        quads = [grid_quads(cells, cells) + side * len(u) for side in range(6)]
        self.quads = merged.ravel()[np.concatenate(quads)]
        self.triangles = self.quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        self.clean = lattice / cells
        shake = np.random.default_rng(1).normal(size=lattice.shape)
        self.vertices = self.clean + noise * 2 / cells * shake
        self.quad_labels = np.repeat(np.arange(6), cells * cells)
        self.labels = np.repeat(self.quad_labels, 2)
        self.arrays = (self.vertices, self.triangles)


@pytest.fixture(scope="session")
def box():
    return Box(4)


@pytest.fixture(scope="session")
def noisy_box():
    return Box(12, noise=0.12)


@pytest.fixture(scope="session")
def large_box():
    """Enough for several threads."""
    return Box(40, noise=0.2)


@pytest.fixture(scope="session")
def tube():
    """A cylinder of radius 2 about the z axis."""
    angle, z = (x.ravel() for x in np.meshgrid(np.linspace(0, 4, 41), np.arange(11) / 5))
    return np.stack([2 * np.cos(angle), 2 * np.sin(angle), z], axis=1), grid_quads(10, 40)[:, ::-1]


@pytest.fixture(scope="session")
def roof():
    """Points on two planes that dip by 30 degrees, to the west and to the east."""
    x, y = np.random.default_rng(2).uniform(-5, 5, size=(2, 2000))
    return np.stack([x, y, -np.abs(x) * np.tan(np.pi / 6)], axis=1)
