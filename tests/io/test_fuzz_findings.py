"""Inputs on which `fuzz_readers.py` found a fault."""

import pytest
from fuzz_readers import check

FINDINGS = [
    ("table", b"labss5,\x9c1,s2,s3,s4,s5,s6,s7,s8,s9,s10,s11\nt0,2770,,272"),
    (
        "truths",
        b"axis,position,index,label,grp\n6,late\nrow,1,0,s1,1ow,group\n6,late\nrow,1,0,s1,1\n",
    ),
    ("phylip", b"5\xa4as Jt 4r ir\t\t12."),
]


@pytest.mark.parametrize(("target", "data"), FINDINGS, ids=range(len(FINDINGS)))
def test_a_consistent_matrix_or_our_own_error(target, data, tmp_path):
    check(target, data, tmp_path / "input")
