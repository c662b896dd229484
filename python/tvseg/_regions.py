"""The connected parts of a labelling."""
from __future__ import annotations

import ctypes
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._arrays import Indices, Reals
from ._library import Handle, call, create
from ._worker import perform


@dataclass(frozen=True, eq=False)
class Regions:
    """The connected parts of a labelling. Each array but the first has a row for each region."""

    of_elements: Indices  #: the region of each element, or -1 where it has no label
    labels: Indices
    sizes: Indices  #: in elements
    areas: Reals
    centroids: Reals
    normals: Reals  #: area-weighted means, at unit length
    planes: Reals  #: a, b, c and d of the least-squares plane ax + by + cz + d = 0
    plane_errors: Reals  #: the root mean square distance from that plane
    dips: Reals  #: that plane's angle with the horizontal, with +z up
    dip_directions: Reals  #: where it falls, clockwise from +y
    _handle: Handle = field(repr=False)

    def __len__(self) -> int:
        return len(self.labels)

    def neighbours(self, region: int) -> Indices:
        """The regions that touch one, in ascending order."""
        return _borrow(self._handle, "neighbours", (range(len(self))[region],), np.int32)

    def outlines(self, tolerance: float = 0) -> list[list[Reals]]:
        """Each region's outline in its plane: the outer ring, and then one for each hole.

        A ring's last corner repeats its first. `tolerance` is how far simplifying may move it,
        where 0 follows the input.
        """
        traced = perform(create, "outlines", "outlines_create", self._handle, tolerance)
        return [
            [
                _borrow(traced, "ring", (region, ring), np.float64, 3)
                for ring in range(traced("ring_count", region))
            ]
            for region in range(len(self))
        ]


def _borrow(
    handle: Handle, getter: str, place: tuple[int, ...], dtype: type, *width: int
) -> NDArray[Any]:
    """For getters that return a length, and the array through their last parameter."""
    address = ctypes.c_void_p()
    count = handle(getter, *place, ctypes.byref(address))
    return _arrays.copy(address.value, dtype, count, *width)


def find_regions(result: Handle, element_count: int) -> Regions:
    handle = create("regions", "result_get_regions", result)
    every = range(handle("count"))

    def numbers(getter: str, dtype: type = np.float64) -> NDArray[Any]:
        return np.array([handle(getter, region) for region in every], dtype)

    def vectors(getter: str, width: int) -> Reals:
        rows = [_arrays.copy(handle(getter, region), np.float64, width) for region in every]
        return np.reshape(rows, (-1, width))

    planes = vectors("plane", 4)
    return Regions(
        of_elements=_arrays.copy(handle("of_triangles"), np.int32, element_count),
        labels=numbers("label", np.int32),
        sizes=numbers("triangle_count", np.int32),
        areas=numbers("area"),
        centroids=vectors("centroid", 3),
        normals=vectors("normal", 3),
        planes=planes,
        plane_errors=numbers("plane_error"),
        dips=np.array([call("dip", plane) for plane in planes]),
        dip_directions=np.array([call("dip_direction", plane) for plane in planes]),
        _handle=handle,
    )
