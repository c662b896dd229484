"""Labelling by direction and by shape."""
from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping

from numpy.typing import ArrayLike

from . import _arrays
from ._denoise import fit
from ._errors import ArgumentError
from ._library import Handle, create, enumerator
from ._mesh import Faces, FilePath, Mesh, Source, as_mesh
from ._results import Segmentation, Shapes, as_segmentation, as_shapes
from ._worker import Callback, Progress, Task


def _labelset(labels: FilePath | ArrayLike) -> Handle | int:
    """A label set, or how many labels to learn, where 0 leaves that open."""
    if not isinstance(labels, (str, bytes, os.PathLike)):
        directions = _arrays.positions("labels", labels).astype(float)
        return create("labelset", "labelset_create", directions, None, len(directions))
    if labels == "auto":
        return 0
    if labels == "axes":
        return create("labelset", "labelset_create_axes")
    preset = isinstance(labels, str) and re.fullmatch(r"(auto|equator|fibonacci):(.*)", labels)
    if not preset:
        return create("labelset", "labelset_read", labels)
    if not preset[2].isdecimal() or int(preset[2]) == 0:
        raise ArgumentError(f"the labels {labels!r} need a count of at least 1")
    if preset[1] == "auto":
        return int(preset[2])
    return create("labelset", "labelset_create_" + preset[1], int(preset[2]))


def _solve(task: Task, solver: Handle) -> tuple[Handle, int]:
    task.iterate(
        solver,
        lambda: Progress("solving", solver("progress"), solver("iterations"), solver("energy")),
    )
    return create("result", "solver_get_result", solver), solver("iterations")


def _solver(mesh: Mesh, **options: object) -> Handle:
    solver = create("solver", "solver_create", mesh._handle)
    solver.set(**options)
    return solver


def segment(
    source: Source,
    faces: Faces | None = None,
    *,
    labels: FilePath | ArrayLike = "auto",
    model: str = "ltv",
    smoothness: float | None = None,
    beta: float | None = None,
    denoise: bool | float = False,
    min_region_area: float = 0,
    crease_angle: float = 0,
    cost: str = "angle",
    unoriented: bool = False,
    pins: Mapping[int, int] | None = None,
    forbidden: Iterable[tuple[int, int]] = (),
    normals: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    edge_weights: ArrayLike | None = None,
    costs: ArrayLike | None = None,
    start_labels: ArrayLike | None = None,
    method: str = "default",
    linear_solver: str = "auto",
    tolerance: float | None = None,
    iteration_limit: int | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    progress: Callback | None = None,
) -> Segmentation:
    """Gives each triangle or point the direction that suits it and its neighbours.

    source, faces: a file, a Mesh, or n x 3 positions, which without faces are a cloud
    labels: "auto" or "auto:N" to learn them; "axes", "equator:N" or "fibonacci:N"; a file; or
        an array of directions
    model: "ltv" charges a cut by the angle across it; "atv" charges all cuts alike
    smoothness: more gives larger regions; by default it follows the noise
    beta: the same as a length, smoothness x Mesh.scale
    denoise: labels the normals of a fitted surface; a number is the strength of denoise()
    min_region_area: smaller regions are merged into a neighbour
    crease_angle: makes cuts cheaper where the surface bends by more than about this
    cost: "angle" or "squared-angle", between a normal and a label
    unoriented: treats opposite normals alike
    pins: the label that an element must take, by element
    forbidden: pairs of an element and a label that it must not take
    normals: one for each element, in place of its own
    weights, edge_weights: factors on the area of each element and the length of each of Mesh.edges
    costs: elements x labels, for each unit of area, in place of the angles
    start_labels: one for each element, or -1, for the iteration to start from
    method, linear_solver, tolerance, iteration_limit: as the command's options
    time_limit: seconds after which it returns what it has; reading the input does not count
    threads: the most to use, which never changes the result; 0 for OpenMP's number
    progress: is given a Progress after each iteration, and may return False to stop
    """
    if model not in ("ltv", "atv"):
        raise ArgumentError(f"the model {model!r} is none of ltv, atv")
    if smoothness is not None and beta is not None:
        raise ArgumentError("smoothness and beta say the same: give one of them")
    if denoise and normals is not None:
        raise ArgumentError("denoising would replace the normals: give one of them")
    labelset = _labelset(labels)
    mesh = as_mesh(source, faces, threads)

    def work(task: Task) -> Segmentation:
        solver = _solver(mesh, model=model, method=method, linear_solver=linear_solver)
        solver.set(smoothness=smoothness, beta=beta, cost=cost, unoriented=unoriented)
        solver.set(min_region_area=min_region_area, crease_angle=crease_angle)
        solver.set(tolerance=tolerance, iteration_limit=iteration_limit, threads=threads)
        solver.set(
            normals=_arrays.reals("normals", normals, None, 3),
            triangle_weights=_arrays.reals("weights", weights, None),
            edge_weights=_arrays.reals("edge_weights", edge_weights, None),
        )
        if denoise:
            solver("denoise", fit(task, mesh, strength=denoise, threads=threads))
        task.enter(solver)
        solver("set_labelset" if isinstance(labelset, Handle) else "learn_labelset", labelset)
        solver.set(
            cost_matrix=_arrays.reals("costs", costs, None, None),
            start_labels=_arrays.indices("start_labels", start_labels, least=-1),
        )
        for element, label in (pins or {}).items():
            solver("set_pin", element, label)
        for element, label in forbidden:
            solver("set_forbidden", element, label, True)
        return as_segmentation(mesh, *_solve(task, solver))

    return Task(progress, time_limit).perform(work)


def shapes(
    source: Source,
    faces: Faces | None = None,
    *,
    kinds: str | Iterable[str] | None = None,
    max_distance: float | None = None,
    min_region_area: float = 0,
    smoothness: float | None = None,
    iteration_limit: int | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    progress: Callback | None = None,
) -> Shapes:
    """Finds the planes, cylinders, cones, spheres and tori that a mesh or cloud is made of.

    source, faces: a file, a Mesh, or n x 3 positions, which without faces are a cloud
    kinds: one or some of "plane", "cylinder", "cone", "sphere" and "torus"; by default all
    max_distance: how far the surface may lie from its shape; by default it follows the noise
    min_region_area: the least area of a shape
    smoothness: more gives shorter borders
    iteration_limit, time_limit, threads, progress: as for segment()
    """
    names = {kinds} if isinstance(kinds, str) else None if kinds is None else set(kinds)
    bits = None if names is None else sum(1 << enumerator("shape_kind", name) for name in names)
    mesh = as_mesh(source, faces, threads)

    def work(task: Task) -> Shapes:
        solver = _solver(mesh, model="shapes", shape_kinds=bits, shape_tolerance=max_distance)
        solver.set(min_region_area=min_region_area, smoothness=smoothness)
        solver.set(iteration_limit=iteration_limit, threads=threads)
        return as_shapes(mesh, *_solve(task, solver))

    return Task(progress, time_limit).perform(work)
