import json
import os
import subprocess

import numpy as np
import pytest

import tvseg


@pytest.fixture
def path(noisy_box, tmp_path):
    tvseg.load(*noisy_box.arrays).write(tmp_path / "bôx.ply")
    return tmp_path / "bôx.ply"


def test_the_command_writes_the_same_files(path, tmp_path):
    names = ["a.csv", "a.ply", "a.vtk", "a.txt", "a.geojson"]
    outputs = [word for name in names for word in ("-o", name)] + ["--regions", "regions"]
    subprocess.run([os.environ["TVSEG"], "segment", path, "-q", *outputs], cwd=tmp_path, check=True)
    result = tvseg.segment(path)
    for name, format in [(name, None) for name in names] + [("regions", "regions-csv")]:
        result.write(tmp_path / f"own-{name}", format)
        assert (tmp_path / f"own-{name}").read_bytes() == (tmp_path / name).read_bytes()
    assert np.array_equal(np.loadtxt(tmp_path / "a.txt"), result.labels)


def test_shapes_are_written(tube, tmp_path):
    result = tvseg.shapes(*tube)
    result.write(tmp_path / "tube.geojson")
    assert len(json.loads((tmp_path / "tube.geojson").read_text())["features"]) == 1
    assert result.colours.shape == (1, 3)


def test_learned_directions_are_read_back(path, tmp_path):
    learned = tvseg.segment(str(path))
    learned.write_directions(tmp_path / "labels.csv")
    again = tvseg.segment(path, labels=tmp_path / "labels.csv")
    assert np.array_equal(again.directions, learned.directions)


def test_the_input_is_kept_on_request(path, tmp_path):
    path.write_bytes(path.read_bytes().replace(b"element vertex", b"comment mine\nelement vertex"))
    tvseg.segment(tvseg.load(path, keep_input=True), labels="axes").write_input(tmp_path / "out")
    assert b"comment mine" in (tmp_path / "out").read_bytes()
    with pytest.raises(tvseg.Error, match="keep|kept"):
        tvseg.segment(path, labels="axes").write_input(tmp_path / "other")


def test_file_errors_name_the_file(path, tmp_path):
    with pytest.raises(OSError, match="absent.obj.*No such file"):
        tvseg.segment(tmp_path / "absent.obj")
    with pytest.raises(tvseg.UnsupportedError, match="out.png.*extensions"):
        tvseg.load(path).write(tmp_path / "out.png")
    with pytest.raises(tvseg.ArgumentError, match="zero byte"):
        tvseg.load(f"{path}\0.obj")
    path.write_bytes(path.read_bytes()[:1000])
    with pytest.raises(tvseg.FormatError, match="bôx.ply"):
        tvseg.load(path)
