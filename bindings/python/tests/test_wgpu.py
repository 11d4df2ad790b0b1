"""A user's own device of wgpu-py: fills of its buffers, and the module in its shaders."""

from typing import Any

import anosov
import numpy as np
import pytest
import wgpu
from anosov import Generator
from common import ROOT, assert_same, command, known_answers, needs_gpu

MARK = 0xAB


@pytest.fixture(scope="module")
def adapter() -> Any:
    return wgpu.gpu.request_adapter_sync()


@pytest.fixture(scope="module")
def device(adapter: Any) -> Any:
    return adapter.request_device_sync()


def marked(device: Any, size: int, usage: str = "STORAGE|COPY_SRC") -> Any:
    return device.create_buffer_with_data(data=bytes([MARK]) * size, usage=usage)


@needs_gpu
@pytest.mark.parametrize(
    ("dist", "dtype"),
    [
        ("u32", None),
        ("normal:170,8", None),
        ("f64", None),
        ("poisson:4.5", None),
        ("normal", np.float16),
        ("permutation:1000", None),
    ],
)
def test_fills_in_one_encoder_equal_the_cpus_and_touch_nothing_else(
    device: Any, dist: str, dtype: Any
) -> None:
    rng, cpu = Generator(42), Generator(42)
    buffer, encoder = marked(device, 1 << 16), device.create_command_encoder()
    expected = bytearray([MARK]) * buffer.size
    for offset, count in [(0, 1000), (8004, 333), (12_000, 0), (16_384, 4001)]:
        rng.record(device, encoder, buffer, dist, count, offset=offset, dtype=dtype)
        samples = cpu.sample(dist, count, dtype=dtype).tobytes()
        expected[offset : offset + len(samples)] = samples
    device.queue.submit([encoder.finish()])
    assert device.queue.read_buffer(buffer) == expected
    assert rng.position == cpu.position


@needs_gpu
def test_a_fill_is_split_to_fit_small_limits(adapter: Any) -> None:
    device = adapter.request_device_sync(required_limits={"max-storage-buffer-binding-size": 8192})
    buffer, encoder = marked(device, 100_000), device.create_command_encoder()
    Generator(42, system="fast8").record(device, encoder, buffer, "discrete", table=[1, 0, 3])
    device.queue.submit([encoder.finish()])
    expected = Generator(42, system="fast8").sample("discrete:1,0,3", 25_000)
    assert_same(np.frombuffer(device.queue.read_buffer(buffer), np.uint32), expected)


@needs_gpu
def test_a_wrong_target_is_refused_and_leaves_the_position(device: Any) -> None:
    rng, encoder = Generator(42), device.create_command_encoder()
    for buffer, count, offset, cause in [
        (marked(device, 64, "COPY_SRC"), None, 0, "usage STORAGE"),
        (marked(device, 64), 9, 0, "needs 72 bytes"),
        (marked(device, 64), None, 68, "needs 68 bytes"),
        (marked(device, 64), 1, 2, "not a multiple of 4"),
        (marked(device, 60), None, 0, "not a whole number"),
    ]:
        with pytest.raises(ValueError, match=cause):
            rng.record(device, encoder, buffer, "f64", count, offset=offset)
    with pytest.raises(TypeError, match="encoder is a NoneType"):
        rng.record(device, None, marked(device, 64), "f64")
    assert rng.position == 0


SHADER = """
@group(0) @binding(0) var<storage, read_write> states: array<Anosov>;
@group(0) @binding(1) var<storage, read_write> words: array<vec4<u32>>;

@compute @workgroup_size(1)
fn main() {
    var state = states[2];
    words[0] = anosov_words(&state);
    words[1] = anosov_words(&state);
}
"""


@needs_gpu
def test_a_users_shader_draws_the_known_answers(device: Any) -> None:
    answers = [answer for answer in known_answers("trajectory") if answer[1][3] == "0"]
    assert {system for system, _, _ in answers} >= {"k8", "fast8"}
    for system, arguments, values in answers:
        seed, stream, trajectory, _ = map(int, arguments)
        states = Generator(seed, stream, system).states(3, first=max(trajectory - 2, 0))
        code = SHADER.replace("states[2]", f"states[{min(trajectory, 2)}]") + anosov.wgsl(system)
        module = device.create_shader_module(code=code)
        pipeline = device.create_compute_pipeline(layout="auto", compute={"module": module})
        buffers = [device.create_buffer_with_data(data=states, usage="STORAGE"), marked(device, 32)]
        entries = [
            {"binding": i, "resource": {"buffer": buffer}} for i, buffer in enumerate(buffers)
        ]
        encoder = device.create_command_encoder()
        compute = encoder.begin_compute_pass()
        compute.set_pipeline(pipeline)
        compute.set_bind_group(
            0, device.create_bind_group(layout=pipeline.get_bind_group_layout(0), entries=entries)
        )
        compute.dispatch_workgroups(1)
        compute.end()
        device.queue.submit([encoder.finish()])
        assert device.queue.read_buffer(buffers[1]).cast("I").tolist() == list(map(int, values))


@pytest.mark.parametrize("system", ["k8", "fast8", str(ROOT / "tests/command/release/other.toml")])
def test_the_module_is_the_commands(system: str) -> None:
    assert anosov.wgsl(system).encode() == command("shader", f"--system={system}")


def test_no_states_are_an_empty_array() -> None:
    assert Generator(42).states(0).shape == (0, 8)
