"""A Dask array equals one `Generator`, whatever its chunks and whatever happens to its workers."""

import os
from pathlib import Path
from typing import Any

import anosov.dask
import distributed
import numpy as np
import psutil
import pytest
from anosov import Generator
from common import assert_same


@pytest.mark.parametrize("dist", ["normal", "int:1,6", "permutation:1000"])
@pytest.mark.parametrize(
    ("shape", "chunks"),
    [
        ((10_001,), 777),
        ((10_001,), "auto"),
        ((10,), ((3, 0, 7),)),
        ((50, 31), (7, -1)),
        ((50, 31), (20, 9)),
        ((3, 50_001), (2, 20_000)),
        ((1100, 1001), (-1, 600)),
        ((4, 900, 35), (3, 301, 20)),
        ((0, 3), 2),
        ((), ()),
    ],
)
def test_values_do_not_depend_on_chunks(dist: str, shape: tuple[int, ...], chunks: Any) -> None:
    lazy, eager = Generator(42, 3), Generator(42, 3)
    lazy.seek(5)
    eager.seek(5)
    array: Any = anosov.dask.sample(lazy, dist, shape, chunks=chunks)
    assert_same(np.asarray(array), eager.sample(dist, shape))
    assert lazy.position == eager.position


def test_the_end_of_a_huge_array_is_computed_alone() -> None:
    array: Any = anosov.dask.sample(Generator(42), "f64", 10**12, chunks=((10**12 - 5, 5),))
    rng = Generator(42)
    rng.skip("f64", 10**12 - 5)
    assert_same(array[-5:].compute(), rng.sample("f64", 5))


def test_arrays_share_a_name_only_if_they_are_equal() -> None:
    def name(rng: Generator, weights: list[int]) -> str:
        array: Any = anosov.dask.sample(rng, "discrete", 10, table=weights)
        return str(array.name)

    rng = Generator(42)
    first = name(rng, [1, 2])
    assert name(Generator(42), [1, 2]) == first
    assert first not in (name(rng, [1, 2]), name(Generator(42), [2, 1]))


def test_a_file_is_read_once_on_the_client(tmp_path: Path) -> None:
    path = tmp_path / "weights.csv"
    path.write_text("1\n0\n3\n")
    array = anosov.dask.sample(Generator(42), f"discrete:@{path}", 100, chunks=30)
    path.unlink()
    assert_same(np.asarray(array), Generator(42).sample("discrete:1,0,3", 100))


def test_bad_chunks_leave_the_position() -> None:
    rng = Generator(42)
    with pytest.raises(ValueError, match="Chunks"):
        anosov.dask.sample(rng, "normal", 10, chunks=((3, 3),))
    assert rng.position == 0


def test_a_cluster_that_loses_a_worker_gives_the_same_array(tmp_path: Path) -> None:
    def kill_once(chunk: Any, block_id: tuple[int, int]) -> Any:
        """Kill the worker that computes the middle chunk first, with all that it holds."""
        if block_id == (4, 1) and not (tmp_path / "victim").exists():
            (tmp_path / "victim").write_text(str(os.getpid()))
            psutil.Process().kill()
        return chunk

    api: Any = distributed
    array: Any = anosov.dask.sample(Generator(42), "normal:170,8", (2000, 1500), chunks=(250, 500))
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        api.LocalCluster(n_workers=3, local_directory=tmp_path, **options) as cluster,
        api.Client(cluster) as client,
    ):
        workers = set(client.run(os.getpid).values())
        result = client.compute(array.map_blocks(kill_once, meta=array._meta)).result()
    assert len(workers) == 3
    assert int((tmp_path / "victim").read_text()) in workers
    assert_same(result, Generator(42).normal(170, 8, (2000, 1500)))
