"""What segment() and shapes() return."""
from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._arrays import Indices, Reals
from ._library import Handle, call
from ._mesh import FilePath, Mesh, format_of
from ._regions import Regions, find_regions
from ._worker import perform


@dataclass(frozen=True, eq=False)
class Labelling:
    """A label for each element. Its arrays are your own: changing them changes nothing else."""

    mesh: Mesh
    labels: Indices  #: of each element, or -1 where it has none
    face_labels: Indices  #: of each input face: the one that covers most of it
    outcome: str  #: "converged", "iteration-limit", "time-limit", "stopped" or "diverged"
    iterations: int
    energy: float
    beta: float  #: as it was given or chosen
    _handle: Handle = field(repr=False)

    @property
    def converged(self) -> bool:
        return self.outcome == "converged"

    @property
    def smoothness(self) -> float:
        """Beta in the mesh's scale."""
        return self.beta / self.mesh.scale

    @cached_property
    def regions(self) -> Regions:
        """The connected parts, found when they are first asked for."""
        return perform(find_regions, self._handle, self.mesh.element_count)

    @cached_property
    def colours(self) -> NDArray[np.uint8]:
        """Red, green and blue of each label, as in the files that write() makes."""
        rgb = np.empty((self._handle("label_count"), 3), np.uint8)
        perform(self._handle, "get_colours", rgb, len(rgb))
        return rgb

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes a .ply, .obj or .vtk mesh, .geojson outlines, a .csv table or a .txt of labels.

        Other formats are chosen by name: "regions-csv", "assignment-csv", "ply-binary",
        "ply-vertex-colours" and "ply-binary-vertex-colours".
        """
        perform(self._handle, "write", format_of(path, format), path)

    def write_input(self, path: FilePath, format: str = "ply") -> None:
        """Writes the file that load(..., keep_input=True) read as PLY, with the labels added."""
        perform(self._handle, "write_input", format, path)


@dataclass(frozen=True, eq=False)
class Segmentation(Labelling):
    """A label is a row of `directions`."""

    directions: Reals  #: of unit length, as they were given or learned
    names: tuple[str | None, ...]  #: of those directions
    lower_bound: float | None  #: A-TV's proof that no labelling has less energy
    centres: Reals | None  #: L-TV's direction for each element, between its labels
    normals: Reals | None  #: the fitted normals, if those were labelled

    def write_directions(self, path: FilePath) -> None:
        """Writes them as a file that `labels=` reads."""
        call("labelset_write", self._handle("labelset"), path)


@dataclass(frozen=True, eq=False)
class Shape:
    """One fitted surface. What its kind does not have is None."""

    kind: str  #: "plane", "cylinder", "cone", "sphere", "torus" or "freeform"
    point: Reals | None  #: on a plane or a cylinder's axis; a cone's apex; else the centre
    axis: Reals | None  #: of unit length: a plane's normal, or into a cone
    radius: float | None
    tube_radius: float | None
    half_angle: float | None
    residual: float | None  #: the root mean square distance of the surface from it


@dataclass(frozen=True, eq=False)
class Shapes(Labelling):
    """A label is an index into `shapes`."""

    shapes: tuple[Shape, ...]  #: by falling area
    max_distance: float  #: as it was given or measured


def _unless_nan(value: float) -> float | None:
    return None if math.isnan(value) else value


def _common_fields(mesh: Mesh, result: Handle, iterations: int) -> dict[str, Any]:
    return {
        "mesh": mesh,
        "labels": _arrays.copy(result("labels"), np.int32, mesh.element_count),
        "face_labels": _arrays.copy(result("face_labels"), np.int32, mesh._handle("face_count")),
        "outcome": result("outcome"),
        "iterations": iterations,
        "energy": result("energy"),
        "beta": result("beta"),
        "_handle": result,
    }


def as_segmentation(mesh: Mesh, result: Handle, iterations: int) -> Segmentation:
    labelset, count = result("labelset"), result("label_count")
    names = (call("labelset_name", labelset, label) for label in range(count))
    return Segmentation(
        directions=_arrays.copy(call("labelset_directions", labelset), np.float64, count, 3),
        names=tuple(None if name is None else name.decode(errors="replace") for name in names),
        lower_bound=_unless_nan(result("lower_bound")),
        centres=_arrays.copy_if_any(result("centres"), mesh.element_count, 3),
        normals=_arrays.copy_if_any(result("normals"), mesh.element_count, 3),
        **_common_fields(mesh, result, iterations),
    )


def _shape(result: Handle, index: int) -> Shape:
    return Shape(
        kind=result("shape_kind", index),
        point=_arrays.copy_if_any(result("shape_point", index), 3),
        axis=_arrays.copy_if_any(result("shape_axis", index), 3),
        radius=_unless_nan(result("shape_radius", index)),
        tube_radius=_unless_nan(result("shape_tube_radius", index)),
        half_angle=_unless_nan(result("shape_half_angle", index)),
        residual=_unless_nan(result("shape_residual", index)),
    )


def as_shapes(mesh: Mesh, result: Handle, iterations: int) -> Shapes:
    return Shapes(
        shapes=tuple(_shape(result, index) for index in range(result("label_count"))),
        max_distance=result("shape_tolerance"),
        **_common_fields(mesh, result, iterations),
    )
