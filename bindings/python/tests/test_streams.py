"""Seeds, systems, children and pickles."""

import copy
import hashlib
import json
import pickle
from typing import Any

import numpy as np
import pytest
from anosov import BitGenerator, Generator
from common import ROOT, assert_same, generate


@pytest.mark.parametrize("seed", [0, 42, 2**256 - 1, -1, -(2**255), np.int64(-7), np.uint8(7)])
def test_an_integer_seed_is_the_commands(seed: Any) -> None:
    expected = generate(f"--seed={seed}", "--count=4", "--dist=u64")
    assert_same(Generator(seed).sample("u64", 4), expected)
    assert_same(BitGenerator(seed).random_raw(4), expected)


def test_a_string_is_the_commands_seed_text() -> None:
    rng = Generator("run é")
    assert rng.seed == int.from_bytes(hashlib.sha256("run é".encode()).digest(), "little")
    assert_same(rng.sample("u32", 4), generate("--seed-text=run é", "--count=4"))


def test_each_of_numpys_seeds_has_its_own_stream_and_an_integer_that_repeats_it() -> None:
    sequences = [np.random.SeedSequence(1, spawn_key=(2,)), np.random.SeedSequence(1, pool_size=8)]
    seeds: list[Any] = [None, None, 1, [1, 2], np.arange(1500), range(3), [], 2**300, *sequences]
    generators = [Generator(seed) for seed in seeds]
    assert len({rng.seed for rng in generators}) == len(seeds)
    for rng in generators:
        assert rng.bytes(16) == Generator(rng.seed).bytes(16)
    assert Generator([42]).seed == Generator(np.random.SeedSequence(42)).seed == 42


def test_children_come_from_numpys_seed_sequence() -> None:
    parent = Generator(42, stream=3, system="fast8")
    children = parent.spawn(2) + parent.spawn(1)
    bit_children = BitGenerator(42, stream=3, system="fast8").spawn(3)
    for child, bits, sequence in zip(
        children, bit_children, np.random.SeedSequence(42).spawn(3), strict=True
    ):
        seed = int.from_bytes(sequence.generate_state(8).tobytes(), "little")
        expected = Generator(seed, stream=3, system="fast8").sample("u64", 4)
        assert_same(child.sample("u64", 4), expected)
        assert_same(bits.random_raw(4), expected)
    assert parent.position == 0


def test_a_system_file_is_the_commands_and_travels_in_a_pickle() -> None:
    path = ROOT / "tests/command/release/other.toml"
    rng = pickle.loads(pickle.dumps(Generator(42, system=path)))
    assert_same(rng.sample("u32", 100), generate("--seed=42", "--count=100", f"--system={path}"))


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))]
)
def test_a_copy_continues_on_its_own(duplicate: Any) -> None:
    rng = Generator(2**200, stream=2**63, system="fast8", threads=1, trajectory=5)
    rng.random(1001)
    other = duplicate(rng)
    assert repr(other) == repr(rng)
    assert_same(other.normal(size=9), rng.normal(size=9))


def test_a_pickle_remembers_its_children_and_names_no_private_module() -> None:
    rng = Generator(42)
    rng.spawn(2)
    saved = pickle.dumps(rng)
    assert pickle.loads(saved).spawn(1)[0].seed == rng.spawn(1)[0].seed
    assert b"anosov._" not in saved + pickle.dumps(BitGenerator(42))


def test_a_state_that_rust_saved_can_be_loaded() -> None:
    saved = json.loads((ROOT / "tests/library/fixtures/fast8-stream-v1.json").read_bytes())
    bits = BitGenerator()
    bits.state = {"bit_generator": "anosov", "state": saved}
    assert bits.state["state"] == saved


def test_seek_goes_back_and_forth() -> None:
    rng = Generator(42)
    whole = rng.normal(size=50_000)
    for position in [49_000, 3, 20_001]:
        rng.seek(position)
        assert_same(rng.normal(size=1000), whole[position : position + 1000])
        assert rng.position == position + 1000
