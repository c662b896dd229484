"""Fitting a surface to a noisy mesh."""
from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Reals
from ._library import Handle, create
from ._mesh import Faces, Mesh, Source, as_mesh
from ._worker import Callback, Progress, Task


@dataclass(frozen=True, eq=False)
class Denoised:
    """What denoise() returns."""

    mesh: Mesh  #: the same triangles on the moved vertices; mesh.write() saves it
    vertices: Reals  #: of that mesh
    normals: Reals  #: of each triangle, nearer to the truth than those of `mesh`
    outcome: str  #: "converged", "time-limit" or "stopped"

    @property
    def converged(self) -> bool:
        return self.outcome == "converged"


def fit(task: Task, mesh: Mesh, **options: object) -> Handle:
    denoiser = create("denoiser", "denoiser_create", mesh._handle)
    denoiser.set(**options)
    steps = itertools.count(1)
    task.iterate(
        denoiser, lambda: Progress("denoising", denoiser("progress"), next(steps), math.nan)
    )
    return denoiser


def denoise(
    source: Source,
    faces: Faces | None = None,
    *,
    strength: float = 1,
    fixed: ArrayLike | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    progress: Callback | None = None,
) -> Denoised:
    """Moves the vertices of a noisy mesh onto a surface with sharp creases and round curves.

    source, faces: a file, a Mesh, or n x 3 positions and their faces
    strength: a factor on the smoothing that the noise calls for
    fixed: a mask of the vertices that must stay where they are
    time_limit, threads, progress: as for segment()
    """
    mesh = as_mesh(source, faces, threads)
    mask = _arrays.flags("fixed", fixed)

    def work(task: Task) -> Denoised:
        denoiser = fit(task, mesh, strength=strength, fixed_vertices=mask, threads=threads)
        normals = np.empty((mesh.element_count, 3))
        denoiser("get_normals", normals, len(normals))
        moved = Mesh(create("mesh", "denoiser_get_mesh", denoiser))
        return Denoised(moved, moved.vertices, normals, denoiser("outcome"))

    return Task(progress, time_limit).perform(work)
