"""`BitGenerator`, under the tests that NumPy ships for its own and a few more."""

import gc
import importlib
from concurrent.futures import ThreadPoolExecutor
from typing import Any, ClassVar

import numpy as np
import pytest
from anosov import BitGenerator, Generator
from common import assert_same, generate
from scipy import stats

direct: Any = importlib.import_module("numpy.random.tests.test_direct")
smoke: Any = importlib.import_module("numpy.random.tests.test_smoke")


class TestNumpyDirect(direct.Base):  # type: ignore[misc]
    bit_generator = BitGenerator
    bits = 64
    invalid_init_types: ClassVar = [(3.2,), ([None],), (1, None)]
    # NumPy's own also refuse -1, which is a seed here.
    invalid_init_values: ClassVar = [([1, -1],), (1, -1)]

    @classmethod
    def setup_class(cls) -> None:
        cls.data1, cls.data2 = (
            {"seed": [seed], "data": generate(f"--seed={seed}", "--count=1000", "--dist=u64")}
            for seed in (0xDEADBEAF, 0)
        )


class TestNumpySmoke(smoke.RNG):  # type: ignore[misc]
    @classmethod
    def _create_rng(cls) -> Any:
        rng = np.random.Generator(BitGenerator(12345))
        return smoke.RNGData(BitGenerator, 2**62 + 2**31 + 2**15 + 1, [12345], rng, 64)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_numpys_uniforms_are_ours(dtype: Any) -> None:
    rng = np.random.Generator(BitGenerator(42, 7, "fast8"))
    assert_same(rng.random(1001, dtype), Generator(42, 7, "fast8").random(1001, dtype))


@pytest.mark.parametrize("words", [0, 1])
@pytest.mark.parametrize("delta", [0, 1, 1000])
def test_advancing_equals_drawing(words: int, delta: int) -> None:
    moved, drawn = BitGenerator(42), BitGenerator(42)
    for bits in moved, drawn:
        np.random.Generator(bits).random(words, np.float32)
    drawn.random_raw(delta)
    assert moved.advance(delta).state == drawn.state


def test_advance_goes_back_but_never_wraps_around() -> None:
    bits = BitGenerator(42)
    raw = bits.random_raw(10)
    assert bits.advance(-4).random_raw() == raw[6]
    state = bits.state
    for delta, cause in [(-8, "position is -2"), (2**63, "end of the stream"), (2**127, "delta")]:
        with pytest.raises(ValueError, match=cause):
            bits.advance(delta)
    assert bits.state == state


def test_a_jump_leads_to_another_stream_at_the_same_position() -> None:
    bits = BitGenerator(42, stream=1).advance(5)
    expected = generate("--seed=42", "--stream=4", "--skip=5", "--count=3", "--dist=u64")
    assert_same(bits.jumped(3).random_raw(3), expected)
    with pytest.raises(ValueError, match="stream is 18446744073709551616"):
        bits.jumped(2**64 - 1)


def test_a_damaged_state_is_refused() -> None:
    bits = BitGenerator(42)
    state = bits.state
    with pytest.raises(ValueError, match='the position "-1"'):
        bits.state = {**state, "state": {**state["state"], "position": "-1"}}
    assert bits.state == state


def test_numpy_never_draws_from_freed_memory() -> None:
    rng = np.random.Generator(BitGenerator(42))
    bits: Any = rng.bit_generator
    with pytest.raises(TypeError, match="twice"):
        bits.__init__(1)
    bits.state = BitGenerator(7).state
    del bits
    gc.collect()
    assert_same(rng.random(1000), Generator(7).random(1000, np.float64))


def test_threads_share_out_the_raw_values() -> None:
    bits = BitGenerator(42)
    with ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(bits.random_raw, [20_000] * 40))
    assert_same(np.sort(np.concatenate(parts)), np.sort(Generator(42).sample("u64", 800_000)))


def test_scipy_and_the_legacy_interface_take_it() -> None:
    samples = stats.vonmises(2).rvs(5000, random_state=np.random.default_rng(BitGenerator(42)))
    assert stats.kstest(samples, stats.vonmises(2).cdf).pvalue > 1e-4
    legacy = np.random.RandomState(BitGenerator(42))
    state = legacy.get_state(legacy=False)
    first = legacy.rand(3)
    legacy.set_state(state)
    assert_same(legacy.rand(3), first)
