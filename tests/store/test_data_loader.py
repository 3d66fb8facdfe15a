"""Benchmarks and streams in PyTorch's DataLoader."""

import subprocess
import sys
from itertools import islice

import numpy as np
import pytest

import reorderbench as rb

pytestmark = pytest.mark.long

SMALL = {"sizes": [40, 48], "templates": 1, "variations": 1}
SUITES = ("paper", "structure", "mixed", "tables", "directed")


def config_of(suite):
    return {**SMALL, "suite": suite, **({} if suite == "structure" else {"swaps": [0, 8]})}


@pytest.fixture
def loader():
    return pytest.importorskip("torch.utils.data", reason="PyTorch is an extra").DataLoader


@pytest.mark.parametrize("suite", SUITES)
def test_each_suite_loads_with_two_workers(suite, loader, tmp_path):
    bench = rb.generate(config_of(suite), tmp_path, jobs=1)
    samples = {sample.sample_id: sample for sample in bench}
    for data, options in [(bench, {"shuffle": True}), (rb.stream(config_of(suite), shuffle=1), {})]:
        seen = []
        for batch in loader(data, batch_size=5, num_workers=2, **options):
            seen += batch.sample_id
            for k, sample in enumerate(map(samples.get, batch.sample_id)):
                assert_holds(batch, k, sample)
        assert sorted(seen) == sorted(samples)


def assert_holds(batch, k, sample):
    matrix, mask, rows = (batch[key][k].numpy() for key in ("matrix", "mask", "row_mask"))
    assert (matrix[mask] == sample.matrix.ravel()).all() and not matrix[~mask].any()
    assert batch.permutation[k].tolist() == [*sample.permutation, *[-1] * (~rows).sum()]
    for name, values in batch.get("known", {}).items():
        blank = np.full(len(sample.matrix), -1 if name == "group" else np.nan)
        np.testing.assert_array_equal(values[k].numpy()[rows], sample.known.get(name, blank))


def test_a_loader_starts_a_stream_again_for_each_epoch(loader):
    batches = loader(rb.stream(config_of("paper")), batch_size=8, collate_fn=rb.collate)
    first, second = ([name for batch in batches for name in batch.sample_id] for _ in range(2))
    assert first == second and len(first) == 32


def test_a_stream_is_still_an_iterator():
    stream, whole = rb.stream(config_of("paper")), list(rb.stream(config_of("paper")))
    assert [next(stream), *islice(stream, 3), *stream] == whole and not list(stream)


@pytest.mark.usefixtures("loader")
def test_pytorch_may_be_imported_after_the_stream_is_made():
    program = (
        f"import sys, reorderbench as rb; stream = rb.stream({config_of('tables')}); next(stream)\n"
        "assert 'torch' not in sys.modules\n"
        "from torch.utils.data import DataLoader\n"
        "print(sum(len(batch.matrix) for batch in DataLoader(stream, 3, num_workers=2)))"
    )
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert printed.stdout == f"{len(list(rb.stream(config_of('tables'))))}\n", printed.stderr
