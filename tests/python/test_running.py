"""Callbacks, Ctrl-C, threads, processes and the lifetime of memory."""
import copy
import gc
import multiprocessing
import os
import pickle
import signal
import threading

import numpy as np
import pytest

import tvseg
from tvseg._library import Handle

# A run that would never end by itself.
ENDLESS = {"labels": "fibonacci:50", "smoothness": 1, "tolerance": 1e-15, "iteration_limit": 0}


def test_progress_comes_on_the_calling_thread_and_can_stop(noisy_box):
    seen = []

    def watch(progress):
        assert threading.current_thread() is threading.main_thread()
        seen.append(progress)
        return False if (progress.stage, progress.iterations) == ("solving", 3) else None

    result = tvseg.segment(*noisy_box.arrays, denoise=True, progress=watch, **ENDLESS)
    assert (result.outcome, result.iterations) == ("stopped", 3)
    assert seen[0].stage == "denoising" and all(0 <= each.fraction <= 1 for each in seen)
    assert [each.iterations for each in seen if each.stage == "solving"] == [1, 2, 3]


@pytest.mark.parametrize("function", [tvseg.segment, tvseg.denoise, tvseg.shapes])
def test_an_exception_in_the_callback_ends_the_run(noisy_box, function):
    with pytest.raises(ZeroDivisionError):
        function(*noisy_box.arrays, progress=lambda _: 1 / 0)
    assert threading.active_count() == 1


def test_ctrl_c_ends_a_run(noisy_box):
    """The timer's thread only gets to send it because the GIL is free."""
    mesh = tvseg.load(*noisy_box.arrays)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        tvseg.segment(mesh, **ENDLESS)
    timer.join()
    signal.signal(signal.SIGINT, before)
    assert threading.active_count() == 1


def test_a_time_limit_leaves_a_result(noisy_box):
    result = tvseg.segment(*noisy_box.arrays, time_limit=0.01, **ENDLESS)
    assert result.outcome == "time-limit" and result.labels.min() >= 0


def segment_on_two_threads(arrays):
    return tvseg.segment(*arrays, labels="axes", smoothness=0.3, threads=2)


def test_a_forked_process_works_and_returns_its_result(large_box):
    here = segment_on_two_threads(large_box.arrays)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        there = pool.apply_async(segment_on_two_threads, [large_box.arrays]).get(timeout=200)
    assert np.array_equal(there.labels, here.labels)


def live_handles():
    return sum(isinstance(each, Handle) for each in gc.get_objects())


def test_handles_are_freed_at_once_and_arrays_outlive_them(box):
    gc.collect()
    before = live_handles()
    gc.disable()
    result = tvseg.segment(*box.arrays, labels="axes", denoise=True, progress=lambda _: None)
    arrays = [result.labels, result.centres, result.mesh.vertices, result.regions.of_elements]
    assert live_handles() == before + 3  # the mesh, the result and the regions
    del result
    after = live_handles()
    gc.enable()
    assert after == before and all(array.flags.owndata for array in arrays)
    assert np.array_equal(arrays[0], box.labels)


def test_copies_can_write_and_pickled_results_say_that_they_cannot(box, tmp_path):
    result = copy.deepcopy(tvseg.segment(*box.arrays, labels="axes"))
    result.labels[:] = 99
    result.write(tmp_path / "labels.txt")
    assert np.array_equal(np.loadtxt(tmp_path / "labels.txt"), box.labels)
    with pytest.raises(tvseg.Error, match="pickled"):
        pickle.loads(pickle.dumps(result)).write(tmp_path / "other.txt")
