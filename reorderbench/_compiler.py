"""Halving the time that numba takes to compile our kernels.

numba optimises every function that it meets three times over and makes machine code of it, and
does that again inside each of its callers. Here a kernel that another one calls is a second, bare
copy, which is only linked in; the whole is optimised once, in the outermost. Only methods are
overridden, so a numba that names them otherwise compiles as it usually does.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numba
from numba.core import codegen, types
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher

__all__ = ["ThriftyDispatcher"]

_ENTRY_POINT = "_ZN7cpython"


class ThriftyDispatcher(CPUDispatcher):
    def compile(self, signature: Any) -> Any:
        with global_compiler_lock, _thrifty(self.targetctx):
            return super().compile(signature)

    @property
    def _numba_type_(self) -> Any:
        return types.Dispatcher(self._bare)

    @cached_property
    def _bare(self) -> Any:
        return numba.jit(self.py_func, **{**self.targetoptions, "no_cpython_wrapper": True})


class _Library(codegen.JITCodeLibrary):
    _is_bare = False

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout  # The module's passes include these.

    def _optimize_final_module(self) -> None:
        functions = self._final_module.functions
        self._is_bare = not any(function.name.startswith(_ENTRY_POINT) for function in functions)
        if not self._is_bare:
            passes, builder = self._codegen._module_pass_manager(opt=2)
            passes.run(self._final_module, builder)

    def _finalize_final_module(self) -> None:
        if not self._is_bare:
            return super()._finalize_final_module()
        self._finalize_dynamic_globals()
        self._finalized = True

    @property
    def codegen(self) -> Any:
        return _WithoutMachineCode(self._codegen) if self._is_bare else self._codegen


class _WithoutMachineCode:
    def __init__(self, generator: Any):
        self._generator = generator

    def __getattr__(self, name: str) -> Any:
        return getattr(self._generator, name)

    def set_env(self, *_: Any) -> None:
        """There is no variable to hold the environment, which only an entry point reads."""


@contextmanager
def _thrifty(context: Any) -> Iterator[None]:
    """Collecting garbage takes a tenth of the time, and finds little."""
    generator = context.codegen()
    before, collecting = generator._library_class, gc.isenabled()
    generator._library_class = _Library
    gc.disable()
    try:
        yield
    finally:
        generator._library_class = before
        if collecting:
            gc.enable()
