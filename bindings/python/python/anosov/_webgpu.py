"""Runs the crate's plan of a fill on a device of wgpu-py, which is not imported here."""

import threading
from collections.abc import Callable
from typing import Any

from . import _core
from ._arguments import unsigned

# The values of WebGPU's GPUBufferUsage and GPUShaderStage.
_UNIFORM, _STORAGE, _COMPUTE = 0x40, 0x80, 0x4


def span(buffer: Any, offset: int, count: int | None, size: int) -> tuple[int, int]:
    """Return the first byte and the end of `count` samples of `size` bytes in a buffer."""
    if not hasattr(buffer, "usage"):
        raise TypeError(f"buffer is a {type(buffer).__name__}; it must be a wgpu.GPUBuffer")
    if not buffer.usage & _STORAGE:
        raise ValueError("the buffer does not have the usage STORAGE")
    start = unsigned("offset", offset)
    end = max(start, buffer.size) if count is None else start + unsigned("count", count) * size
    # A shader writes four bytes at a time.
    if (needed := end + -end % 4) > buffer.size:
        raise ValueError(f"the fill needs {needed} bytes, but the buffer has {buffer.size}")
    return start, end


def record(
    device: Any,
    encoder: Any,
    buffer: Any,
    stream: _core.Stream,
    sampler: _core.Sampler,
    start: int,
    end: int,
) -> None:
    """Record a fill of the bytes from `start` up to `end`. If it fails, it records nothing."""
    if not hasattr(device, "create_compute_pipeline"):
        raise TypeError(f"device is a {type(device).__name__}; it must be a wgpu.GPUDevice")
    if not hasattr(encoder, "begin_compute_pass"):
        raise TypeError(f"encoder is a {type(encoder).__name__}; it must be a GPUCommandEncoder")
    # Pipelines refer to their device, so a cache anywhere else would keep the device alive.
    if not hasattr(device, "_anosov_runner"):
        device._anosov_runner = _Runner(device)
    runner: _Runner = device._anosov_runner
    dispatches = runner.planner.fill(stream, sampler, start, end)
    commands = [(*runner.prepare(dispatch, buffer), dispatch.workgroups) for dispatch in dispatches]
    compute = encoder.begin_compute_pass()
    for pipeline, bindings, workgroups in commands:
        compute.set_pipeline(pipeline)
        compute.set_bind_group(0, bindings)
        compute.dispatch_workgroups(workgroups)
    compute.end()


class _Cache:
    """The values that were used last. The keys can be compared, but not hashed."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._lock = capacity, threading.Lock()
        self._entries: list[tuple[object, Any]] = []

    def get(self, key: Any, make: Callable[[Any], Any]) -> Any:
        with self._lock:
            found = [entry for entry in self._entries if entry[0] == key] or [(key, make(key))]
            others = [entry for entry in self._entries if entry is not found[0]]
            self._entries = (found + others)[: self._capacity]
            return found[0][1]


class _Runner:
    """The pipelines and the tables of one device."""

    def __init__(self, device: Any) -> None:
        self._device = device
        self.planner = _core.Planner(device.limits, device.adapter.info["adapter_type"] != "CPU")
        self._pipelines, self._inputs = _Cache(64), _Cache(16)
        # Every kernel writes a receipt. Nothing is read back here, so they can share one.
        self._receipt = self._upload(bytes(4), _STORAGE)

    def prepare(self, dispatch: _core.Dispatch, buffer: Any) -> tuple[Any, Any]:
        """Return the pipeline and the bind group of a dispatch."""
        start, end = dispatch.output
        resources = {
            0: ("uniform", {"buffer": self._upload(dispatch.uniform, _UNIFORM)}),
            1: ("storage", {"buffer": buffer, "offset": start, "size": end - start}),
            2: ("storage", {"buffer": self._receipt}),
        }
        for source in dispatch.inputs:
            kind = "uniform" if source.is_uniform else "read-only-storage"
            resources[source.binding] = kind, {"buffer": self._inputs.get(source, self._input)}
        kinds = {binding: kind for binding, (kind, _) in resources.items()}
        pipeline, layout = self._pipelines.get(
            dispatch.kernel, lambda kernel: self._compile(kernel, kinds)
        )
        entries = [{"binding": at, "resource": resource} for at, (_, resource) in resources.items()]
        return pipeline, self._device.create_bind_group(layout=layout, entries=entries)

    def _compile(self, kernel: _core.Kernel, kinds: dict[int, str]) -> tuple[Any, Any]:
        entries = [
            {"binding": binding, "visibility": _COMPUTE, "buffer": {"type": kind}}
            for binding, kind in kinds.items()
        ]
        layout = self._device.create_bind_group_layout(entries=entries)
        module = self._device.create_shader_module(label="anosov", code=kernel.source())
        pipeline = self._device.create_compute_pipeline(
            layout=self._device.create_pipeline_layout(bind_group_layouts=[layout]),
            compute={"module": module, "entry_point": "main"},
        )
        return pipeline, layout

    def _input(self, source: _core.Input) -> Any:
        return self._upload(source.contents(), _UNIFORM if source.is_uniform else _STORAGE)

    def _upload(self, contents: bytes, usage: int) -> Any:
        return self._device.create_buffer_with_data(label="anosov", data=contents, usage=usage)
