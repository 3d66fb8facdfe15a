"""The operations of `learned.layers`, for PyTorch."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..errors import InputError, import_extra
from ..learned.layers import sweep, sweep_gradient


class TorchOps:
    def __init__(self, device: str):
        torch: Any = import_extra("torch", "train")
        try:
            self.device = torch.zeros(1, device=device).cpu().to(device).device
        except (RuntimeError, AssertionError, ImportError) as error:
            raise InputError(
                f"the device {device!r} cannot be used: {str(error).splitlines()[0]}"
            ) from None
        self.torch, self.relu, self.concatenate = torch, torch.relu, torch.cat
        self.arcsinh, self.exp, self.log = torch.arcsinh, torch.exp, torch.log
        self.sweep = _differentiable_sweep(self).apply

    @contextmanager
    def quick_products(self) -> Iterator[None]:
        """In bfloat16, which is nearly twice as fast on processors that have it."""
        products = self.torch.backends.mkldnn.matmul
        before, products.fp32_precision = products.fp32_precision, "bf16"
        try:
            yield
        finally:
            products.fp32_precision = before

    def softmax(self, x: Any) -> Any:
        return (x - x.detach().amax(-1, keepdim=True)).clamp(min=-30).softmax(-1)

    def tensor(self, array: Array) -> Any:
        return self.torch.from_numpy(np.ascontiguousarray(array)).to(self.device)

    @staticmethod
    def array(tensor: Any) -> Array:
        return np.ascontiguousarray(tensor.detach().cpu().numpy())


def _differentiable_sweep(ops: TorchOps) -> Any:
    """PyTorch has no linear recurrence, so our kernels run it, on the processor."""

    class Sweep(ops.torch.autograd.Function):  # type: ignore[name-defined]
        @staticmethod
        def forward(context: Any, image: Any, bias: Any, sweeps: Array) -> Any:
            context.arguments = ops.array(image), ops.array(bias), sweeps
            return ops.tensor(sweep(*context.arguments))

        @staticmethod
        def backward(context: Any, outer: Any) -> tuple[Any, Any, None]:
            of_image, of_bias = sweep_gradient(*context.arguments, ops.array(outer))
            return ops.tensor(of_image), ops.tensor(of_bias), None

    return Sweep
