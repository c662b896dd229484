"""Meshes and point clouds."""
from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._api import ENUMS
from ._arrays import Indices, Reals
from ._errors import ArgumentError, UnsupportedError
from ._library import Handle, create
from ._worker import perform

FilePath = Union[str, "os.PathLike[str]"]
Faces = Union[ArrayLike, Sequence[Sequence[int]]]
Source = Union["Mesh", FilePath, ArrayLike]

_BY_EXTENSION = {".txt": "labels-text"} | {
    "." + name: name for name in ("csv", "geojson", "obj", "ply", "vtk")
}


def format_of(path: FilePath, given: str | None) -> str:
    extension = os.path.splitext(path)[1].lower()
    if given is None and extension not in _BY_EXTENSION:
        known = ", ".join(sorted(_BY_EXTENSION))
        raise UnsupportedError(f"{path}: give a format, or one of the extensions {known}")
    return _BY_EXTENSION[extension] if given is None else given


class Mesh:
    """A mesh or cloud as the library repaired it. It comes from load(), and never changes.

    Its arrays are copies, made when they are first asked for.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.is_cloud: bool = handle("is_cloud")
        self.element_count: int = handle("element_count")
        self.area: float = handle("area")
        self.scale: float = handle("scale")  #: the typical edge length, h
        #: How many of each thing were found or repaired, such as "boundary-edges".
        self.findings: dict[str, int] = {name: handle("finding", name) for name in ENUMS["finding"]}

    def __repr__(self) -> str:
        return f"<tvseg.Mesh of {self.element_count} {'points' if self.is_cloud else 'triangles'}>"

    def _copy(self, name: str, dtype: type, counted: str, *width: int) -> NDArray[Any]:
        return _arrays.copy(self._handle(name), dtype, self._handle(counted + "_count"), *width)

    @cached_property
    def vertices(self) -> Reals:
        """x, y and z of each vertex after welding, or of each point."""
        return self._copy("positions", np.float64, "vertex", 3)

    @cached_property
    def triangles(self) -> Indices:
        """The three vertices of each triangle. A cloud has none."""
        return self._copy("triangle_vertices", np.int32, "triangle", 3)

    @cached_property
    def triangle_faces(self) -> Indices:
        """The input face that each triangle is part of."""
        return self._copy("triangle_faces", np.int32, "triangle")

    @cached_property
    def normals(self) -> Reals:
        """The unit normal of each element."""
        return self._copy("element_normals", np.float64, "element", 3)

    @cached_property
    def areas(self) -> Reals:
        """The area of each element."""
        return self._copy("element_areas", np.float64, "element")

    @cached_property
    def edges(self) -> Indices:
        """The two elements that each edge joins, in the order that `edge_weights` takes."""
        return self._copy("edge_triangles", np.int32, "edge", 2)

    def write(self, path: FilePath, format: str | None = None) -> None:
        """Writes .ply, .obj or .vtk, or with format="ply-binary", smaller PLY."""
        perform(self._handle, "write", format_of(path, format), path)


def _flatten(faces: Any) -> tuple[Indices | None, Indices | None, int]:
    """The corners of all faces, the size of each, and their number."""
    if hasattr(faces, "__array__") and np.ndim(faces) == 2:
        table = np.asarray(faces)
        corners, sizes = table.ravel(), np.full(len(table), table.shape[1])
    else:
        try:
            rows = [list(face) for face in faces]
        except TypeError:
            raise ArgumentError("faces must have a row of vertex indices for each face") from None
        corners = np.array([corner for row in rows for corner in row])
        sizes = np.array([len(row) for row in rows])
    return _arrays.indices("faces", corners), _arrays.indices("faces", sizes), len(sizes)


def _from_arrays(
    vertices: ArrayLike, faces: Faces | None, normals: ArrayLike | None, options: Handle
) -> Handle:
    points = _arrays.positions("vertices", vertices)
    count, scalar = len(points), "float" if points.dtype == np.float32 else "double"
    if faces is not None:
        layout = (points, scalar, 0, count, *_flatten(faces))
        return create("mesh", "mesh_create_polygons", *layout, options)
    given = _arrays.reals("normals", normals, count, 3)
    alike = None if given is None else given.astype(points.dtype, copy=False)
    return create("mesh", "mesh_create_cloud", points, alike, scalar, 0, 0, count, options)


def load(
    source: FilePath | ArrayLike,
    faces: Faces | None = None,
    *,
    normals: ArrayLike | None = None,
    viewpoint: ArrayLike | None = None,
    weld: str = "auto",
    weld_tolerance: float | None = None,
    orient: bool = True,
    keep_input: bool = False,
    threads: int = 0,
) -> Mesh:
    """Reads a mesh or cloud, or builds one from arrays, for use in several calls or with options.

    source: a file, or n x 3 positions
    faces: for positions, a row of vertex indices for each face; without them, they are a cloud
    normals: of a cloud's points; by default they are estimated
    viewpoint: where the scanner stood, which a cloud's estimated normals then face
    weld: when vertices at one place are joined: "auto" (in files only), "always" or "never"
    weld_tolerance: the width of the cracks that welding closes; by default it follows the mesh
    orient: whether mixed winding is made consistent
    keep_input: keeps a copy of the file, for Labelling.write_input()
    threads: the most to use; 0 for OpenMP's number
    """
    options = create("mesh_options", "mesh_options_create")
    options.set(weld=weld, weld_tolerance=weld_tolerance, orient=orient, threads=threads)
    options.set(viewpoint=_arrays.reals("viewpoint", viewpoint, 3))
    options.set(accept_clouds=True, keep_input=keep_input)
    if normals is not None and faces is not None:
        raise ArgumentError("load() takes normals only for a cloud; segment() takes a mesh's")
    if not isinstance(source, (str, bytes, os.PathLike)):
        return Mesh(perform(_from_arrays, source, faces, normals, options))
    if faces is not None or normals is not None:
        raise ArgumentError("a file brings its own faces and normals")
    return Mesh(perform(create, "mesh", "mesh_read", source, options))


def as_mesh(source: Source, faces: Faces | None, threads: int) -> Mesh:
    if not isinstance(source, Mesh):
        return load(source, faces, threads=threads)
    if faces is not None:
        raise ArgumentError("a Mesh brings its own faces")
    return source
