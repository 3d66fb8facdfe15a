import numpy as np
import pandas as pd
import pytest

import reorderbench as rb

NAMES = {
    "<script>document.title=1</script>": "olo_ward",
    "=1+1": "rcm",
    'a_b & c|d "$x$': "reverse",
}


def write_real_matrices(folder):
    """Ten gradients, of which the first two may be drawn, and two matrices with groups."""
    folder.mkdir()
    for k in range(12):
        places = np.arange(20 + k)
        truth, near = {"position": places}, np.abs(places[:, None] - places) < 4
        if k >= 10:
            truth, near = {"group": places // 7}, places[:, None] // 7 == places // 7
        np.savetxt(folder / f"m{k}.csv", near, "%d", ",")
        pd.DataFrame({"row": places + 1, **truth}).to_csv(folder / f"m{k}.truth.csv", index=False)
    facts = {"name": [f"m{k}" for k in range(12)], "licence": ["MIT"] * 2 + ["not stated"] * 10}
    pd.DataFrame(facts).assign(part="test").to_csv(folder / "catalogue.csv", index=False)
    return folder


@pytest.fixture(scope="session")
def site(bench, tmp_path_factory):
    """Of a generated and a real suite, with names that would do harm if they were not escaped."""
    folder = tmp_path_factory.mktemp("site")
    for protocol in ("paper", "shuffled"):
        rb.evaluate(bench, NAMES, folder / "paper", protocol=protocol, per_cell=4, jobs=1)
    matrices = write_real_matrices(folder / "matrices")
    rb.evaluate(matrices, NAMES, folder / "real", per_cell=2, jobs=1)
    owner = {"title": "Our <lab>", "repository": "https://SECRET@example.org/lab"}
    return rb.publish(folder / "paper", folder / "real", out=folder / "site", **owner).parent
