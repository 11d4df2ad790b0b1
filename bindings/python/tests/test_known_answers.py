"""The answers that every language shares."""

import anosov
import numpy as np
import pytest
from common import DEVICES, DTYPES, assert_same, known_answers

# Some of the answers are for extreme parameters.
pytestmark = pytest.mark.filterwarnings("ignore:.* is too coarse")


@pytest.mark.parametrize("device", DEVICES)
def test_streams(device: str) -> None:
    for system, arguments, values in known_answers("stream"):
        seed, stream, skip = map(int, arguments)
        rng = anosov.Generator(seed, stream, system, device)
        rng.seek(skip)
        assert rng.sample("u32", 8).tolist() == list(map(int, values)), arguments


@pytest.mark.parametrize("device", DEVICES)
def test_trajectories(device: str) -> None:
    for system, arguments, values in known_answers("trajectory"):
        seed, stream, trajectory, skip = map(int, arguments)
        rng = anosov.Generator(seed, stream, system, device, trajectory=trajectory)
        rng.seek(skip)
        assert rng.sample("u32", 8).tolist() == list(map(int, values)), arguments


@pytest.mark.parametrize("device", DEVICES)
def test_samples(device: str) -> None:
    for system, (dist, name, seed, stream, skip), values in known_answers("sample"):
        dtype = DTYPES[name]
        expected = np.array([(float if "f" in name else int)(value) for value in values], dtype)
        rng = anosov.Generator(int(seed), int(stream), system, device)
        # A call cannot start inside a permutation.
        drawn = int(skip) if dist.startswith("permutation") else 0
        rng.skip(dist, int(skip) - drawn, dtype=dtype)
        assert_same(rng.sample(dist, drawn + 8, dtype=dtype)[drawn:], expected)


def test_bit_generators() -> None:
    for system, arguments, values in known_answers("stream"):
        seed, stream, skip = map(int, arguments)
        bits = anosov.BitGenerator(seed, stream, system).advance(skip // 2)
        rng = np.random.Generator(bits)
        words = rng.integers(2**32, size=skip % 2 + 8, dtype=np.uint32)
        assert words[skip % 2 :].tolist() == list(map(int, values)), arguments
