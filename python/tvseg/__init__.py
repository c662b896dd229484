"""Segments meshes and point clouds by the total variation of their normals.

>>> result = tvseg.segment(vertices, faces, labels="axes")
>>> result.labels  # one for each triangle

An element is what gets a label: a triangle of a mesh, or a point of a cloud. Lengths are in the
unit of the input, and angles in radians.
"""
from ._denoise import Denoised, denoise
from ._errors import (
    ArgumentError,
    Error,
    FileError,
    FormatError,
    LimitError,
    OutOfMemoryError,
    UnsupportedError,
)
from ._library import call as _call
from ._mesh import Mesh, load
from ._regions import Regions
from ._results import Labelling, Segmentation, Shape, Shapes
from ._segment import segment, shapes
from ._worker import Progress

__version__: str = _call("version_string").decode()

__all__ = [
    "ArgumentError",
    "Denoised",
    "Error",
    "FileError",
    "FormatError",
    "Labelling",
    "LimitError",
    "Mesh",
    "OutOfMemoryError",
    "Progress",
    "Regions",
    "Segmentation",
    "Shape",
    "Shapes",
    "UnsupportedError",
    "denoise",
    "load",
    "segment",
    "shapes",
]
