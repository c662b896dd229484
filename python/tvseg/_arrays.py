"""Arrays on their way into the library, which trusts their sizes, and out of it."""
from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._errors import ArgumentError

Reals = NDArray[np.float64]
Indices = NDArray[np.int32]  # TVSEG_NO_LABEL reads as -1


def _with_shape(name: str, values: ArrayLike, shape: tuple[int | None, ...]) -> NDArray[Any]:
    array = np.asarray(values)
    if array.ndim != len(shape) or any(n not in (None, m) for n, m in zip(shape, array.shape)):
        wanted = " x ".join("any" if n is None else str(n) for n in shape)
        raise ArgumentError(f"{name} must have the shape {wanted}, not {array.shape}")
    return array


def _packed(array: NDArray[Any], dtype: DTypeLike) -> NDArray[Any]:
    return np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"])


def reals(name: str, values: ArrayLike | None, *shape: int | None) -> Reals | None:
    """Packed doubles, where None in the shape allows any extent. None stays None."""
    if values is None:
        return None
    array = _with_shape(name, values, shape)
    if array.dtype.kind not in "biuf":
        raise ArgumentError(f"{name} must be real numbers, not {array.dtype}")
    return _packed(array, np.float64)


def positions(name: str, values: ArrayLike) -> NDArray[np.floating[Any]]:
    """Single precision stays as it is, so that the library knows how coarse it is."""
    array = _with_shape(name, values, (None, 3))
    doubles = None if array.dtype == np.float32 else reals(name, array, None, 3)
    return _packed(array, np.float32) if doubles is None else doubles


def indices(name: str, values: ArrayLike | None, least: int = 0) -> Indices | None:
    if values is None:
        return None
    array = _with_shape(name, values, (None,))
    if array.size and array.dtype.kind not in "iu":
        raise ArgumentError(f"{name} must be integers, not {array.dtype}")
    if array.size and not least <= array.min() <= array.max() <= np.iinfo(np.int32).max:
        wrong = array.min() if array.min() < least else array.max()
        raise ArgumentError(f"{name} must not contain {wrong}")
    return _packed(array, np.int32)


def flags(name: str, values: ArrayLike | None) -> NDArray[np.bool_] | None:
    if values is None:
        return None
    array = _with_shape(name, values, (None,))
    if array.dtype != np.bool_:
        raise ArgumentError(f"{name} must be a mask of booleans, not {array.dtype}")
    return _packed(array, np.bool_)


def copy(address: int | None, dtype: DTypeLike, *shape: int) -> NDArray[Any]:
    """A borrowed array as one that owns its memory, and so outlives the handle."""
    array = np.empty(shape, dtype)
    if array.size:
        assert address, "the library has no such array"
        ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def copy_if_any(address: int | None, *shape: int) -> Reals | None:
    return copy(address, np.float64, *shape) if address else None
