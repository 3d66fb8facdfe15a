"""What depends on the operating system. `.ci/windows` runs this file under Wine.

On Linux these tests do without `fork`, as Windows and macOS do. All other tests use it.
"""

import json
import os
import subprocess
import sys
import zipfile
from contextlib import suppress

import pandas as pd
import psutil
import pytest
import yaml
from helpers import (
    ROOT,
    TINY,
    WINDOWS,
    all_gone,
    cli,
    interrupt,
    rows_of,
    start_cli,
    wait_for,
    write_files,
)

import reorderbench as rb
from reorderbench._runtime.system import command_line
from reorderbench.harness.isolation.memory_use import held
from reorderbench.harness.isolation.processes import NO_FORK

pytestmark = pytest.mark.long

BAD = ROOT / "tests" / "bad_methods.py"
SMALL = {**TINY, "patterns": ["block"], "kinds": ["binary"]}
QUICK = "--per-cell", 1, "-j", 1, "--no-controls"
BACKWARDS = "def order(matrix):\n    return range(len(matrix))[::-1]\n"
ENTERED = """
    name: order
    function: mine.py:order
    authors: [The tests]
    code: https://example.org/mine
    commit: v1
    tuned_on: nothing
    """
PROGRAM = """
    import sys
    print("ready", flush=True)
    while header := sys.stdin.buffer.readline().split():
        n = int(header[0])
        sys.stdin.buffer.read(8 * n * int(header[1]))
        print("order", *reversed(range(n)), flush=True)
    """


@pytest.fixture(autouse=True)
def without_fork(monkeypatch):
    monkeypatch.setenv(NO_FORK, "1")


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    return rb.generate(SMALL, tmp_path_factory.mktemp("small"), jobs=1).path


def is_backwards(results):
    rows = rows_of(results)
    return len(rows) and (rows["status"] == "ok").all() and rows["order"].str.match(r"\[39 ").all()


def test_a_method_is_loaded_again_for_each_pass_in_a_new_python(few, tmp_path):
    log = tmp_path / "log"
    noting = f"import os, sys\nprint(os.getpid(), sys.argv[0], file=open({str(log)!r}, 'a'))\n"
    write_files(tmp_path, {"mine.py": noting + BACKWARDS})
    rb.evaluate(few, f"{tmp_path / 'mine.py'}:order", tmp_path / "out", controls=False, jobs=1)
    hosts = {line for line in log.read_text("utf-8").splitlines() if line.endswith("host.py")}
    assert is_backwards(tmp_path / "out") and len(hosts) == 3


@pytest.mark.slow
def test_the_demo_has_the_digest_of_the_manifest(tmp_path):
    printed = cli("run", "demo", "--out", tmp_path, timeout=1200).stdout
    digest = yaml.safe_load((ROOT / "data_manifest.yaml").read_bytes())["demo"]["digest"]
    assert rb.open_benchmark(tmp_path / "store").digest == digest and digest[:12] in printed
    assert not rb.leaderboard(tmp_path / "results")["failures"].any()


@pytest.mark.slow
def test_a_function_is_ranked_entered_and_published(tmp_path):
    write_files(tmp_path, {"mine.py": BACKWARDS, "m.yaml": ENTERED})
    run = {"cwd": tmp_path, "timeout": 1200}
    printed = cli("rank", "mine.py:order", "--suite", "directed", "--out", "ranked", **run).stdout
    board = rb.leaderboard(tmp_path / "ranked").groupby("method")[["mean", "failures"]].first()
    assert "order" in printed and board.loc["order", "failures"] == 0
    assert board.loc["order", "mean"] < board.loc["auto", "mean"]
    cli("entry", "pack", "ranked", "m.yaml", "--out", "entry.zip", **run)
    for _ in range(2):
        scored = cli("entry", "score", "entry.zip", "--out", "board", "--suite", "directed", **run)
    assert "order" in scored.stdout
    cli("publish", "board", "--out", "site", **run)
    assert (tmp_path / "site/methods/order.html").exists()


@pytest.mark.slow
def test_a_hanging_a_dying_and_a_greedy_method_cost_only_their_rows(store, tmp_path):
    expected = {"hangs": "timeout", "exits": "crashed", "crashes": "crashed", "eats": "memory"}
    methods = [*(f"{BAD}:{name}" for name in (*expected, "slow")), "reverse"]
    before = psutil.Process().children(recursive=True)
    limits = {"timeout": 3, "memory": "100M"}
    rb.evaluate(store, methods, tmp_path, per_cell=1, controls=False, jobs=1, **limits)
    rows = rows_of(tmp_path).set_index("method")
    assert rows["status"].to_dict() == expected | {"slow": "ok", "reverse": "ok"}
    assert "code 3" in rows.loc["exits", "reason"]
    wait_for(lambda: all_gone(set(psutil.Process().children(recursive=True)) - set(before)), 10)


@pytest.mark.slow
def test_a_process_that_is_starting_is_not_charged_with_anothers_memory():
    ballast = b"x" * 300_000_000
    starts = "import subprocess as s, sys\nfor _ in range(60): s.run([sys.executable, '-Sc', ''])"
    readings = []
    with subprocess.Popen([sys.executable, "-c", starts]) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = psutil.Process(process.pid).children(recursive=True)
                readings.append(held([each.pid for each in family]))
    assert 0 < max(readings) < len(ballast) / 2


@pytest.mark.slow
def test_a_killed_run_leaves_no_process_and_resumes(store, tmp_path):
    write_files(
        tmp_path, {"mine.py": "import time\n" + BACKWARDS.replace(":\n", ":\n    time.sleep(1)\n")}
    )
    out, method = tmp_path / "out", f"{tmp_path / 'mine.py'}:order"
    command = "evaluate", store, "-m", method, "--per-cell", 8, "-j", 1, "--no-controls"
    process = start_cli(*command, "--out", out)
    wait_for(lambda: list(out.glob("results.parquet/part-*")), 300)
    family = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    process.communicate()
    wait_for(lambda: all_gone(family), 30)
    saved = len(rows_of(out))
    assert 0 < saved < 8 and f"{8 - saved} of 8 rows to do" in cli(*command, "--out", out).stderr
    assert is_backwards(out) and len(rows_of(out)) == 8


@pytest.mark.slow
def test_an_interrupted_run_leaves_no_process_and_refuses_a_second(store, tmp_path, hanging):
    command = "evaluate", store, "-m", f"{BAD}:hangs", "--out", tmp_path, *QUICK
    process = start_cli(*command)
    family = psutil.Process(process.pid).children
    wait_for(hanging)
    assert "another run is writing" in cli(*command, fails=True).stderr
    processes = family(recursive=True)
    interrupt(process)
    assert "Traceback" not in process.communicate(timeout=30)[1] and process.returncode == 130
    wait_for(lambda: all_gone(processes), 10)


@pytest.mark.slow
def test_a_killed_generation_leaves_no_worker(tmp_path):
    process = start_cli("generate", "mini", "--out", tmp_path, "-j", 2)
    wait_for(lambda: list(tmp_path.glob("finished/*.json")), 300)
    family = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    process.wait()
    wait_for(lambda: all_gone(family), 30)
    assert len(family) >= 2


def test_a_program_in_a_folder_with_a_space(store, tmp_path):
    write_files(tmp_path, {"my code/program.py": PROGRAM})
    method = "cmd:" + command_line(sys.executable, tmp_path / "my code" / "program.py")
    cli("evaluate", store, "-m", method, "--out", tmp_path / "out", *QUICK)
    assert is_backwards(tmp_path / "out")


@pytest.mark.slow
def test_a_method_in_a_pip_environment(store, tmp_path):
    """Its one requirement is a wheel that is made here, so no index is asked."""
    about = "Metadata-Version: 2.1\nName: turning\nVersion: 1.0\n"
    with zipfile.ZipFile(tmp_path / "turning-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("turning.py", PROGRAM.replace("\n    ", "\n"))
        wheel.writestr("turning-1.0.dist-info/METADATA", about)
        wheel.writestr("turning-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr("turning-1.0.dist-info/RECORD", "")
    text = "name: mine\ncommand: python -m turning\nenvironment: {pip: [turning==1.0]}"
    write_files(
        tmp_path, {"mine.yaml": text, "uv.toml": f"no-index = true\nfind-links = ['{tmp_path}']"}
    )
    places = {"XDG_CACHE_HOME": tmp_path / "cache", "UV_CONFIG_FILE": tmp_path / "uv.toml"}
    variables = {k: v for k, v in os.environ.items() if not k.startswith("UV_")}
    run = {"cwd": tmp_path, "env": variables | {k: str(v) for k, v in places.items()}}
    cli("install", "mine.yaml", **run)
    cli("evaluate", store, "-m", "mine.yaml", "--out", "out", *QUICK, **run)
    record = json.loads((tmp_path / "out/run.json").read_bytes())
    versions = record["protocols"]["paper"]["methods"]["mine"]["outside"]["versions"]
    assert is_backwards(tmp_path / "out") and versions["pip:turning"] == "1.0"


@pytest.mark.slow
def test_tuning_and_a_contest(store, tmp_path):
    sweep = "spectral[transform=none|log]"
    options = "--out", tmp_path / "tuned", "--per-cell", 1, "-j", 1
    assert "transform=" in cli("tune", store, "-m", sweep, *options).stdout
    write_files(tmp_path, {"small.yaml": yaml.safe_dump(SMALL)})
    cli("contest", "create", "small.yaml", "--out", "c", "--format", "csv", "-j", 1, cwd=tmp_path)
    assert b"\r" not in b"".join(f.read_bytes() for f in (tmp_path / "c/public").rglob("*.*"))
    listed = pd.read_csv(tmp_path / "c/public/samples.csv")
    listed.assign(order=" ".join(map(str, range(40)))).to_csv(tmp_path / "orders.csv")
    cli("submit", "c/public", "orders.csv", "--name", "mine", "--out", "c/results", cwd=tmp_path)
    cli("contest", "reveal", "c", cwd=tmp_path)
    assert "mine" in cli("contest", "check", "c/public", "-j", 1, cwd=tmp_path).stdout


@pytest.mark.slow
def test_names_that_windows_forbids_get_pages(store, tmp_path):
    names = ["peer:umap", "a|b", "nul", "com1", "Nul", 'what?*"']
    rb.evaluate(store, dict.fromkeys(names, "reverse"), tmp_path / "out", per_cell=1, jobs=1)
    rb.publish(tmp_path / "out", out=tmp_path / "site")
    pages = {page.stem.lower() for page in (tmp_path / "site/methods").iterdir()}
    assert len(pages) == len(names) + 2 and not pages & {"nul", "com1"}
    assert not set("".join(pages)) & set(':|?*"')


@pytest.mark.slow
def test_text_that_the_system_encoding_lacks(store, tmp_path):
    write_files(tmp_path, {"mine.py": BACKWARDS.replace(":\n", ":\n    print('λ 行')\n")})
    variables = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    command = "evaluate", store, "-m", "mine.py:order", "--out", "out", *QUICK
    assert "λ 行" in cli(*command, cwd=tmp_path, env=variables).stdout
    narrow = variables | {"PYTHONIOENCODING": "cp437"}
    assert (
        "? ?"
        in cli(*command[:5], "other", *QUICK, cwd=tmp_path, env=narrow, errors="replace").stdout
    )
    assert is_backwards(tmp_path / "out") and is_backwards(tmp_path / "other")


@pytest.mark.slow
def test_paths_past_260_characters(tmp_path):
    """Wine has no such limit, so a hook sets it."""
    limit = """
        import os, sys
        def refuse(event, arguments):
            if os.name == "nt" and event in ("open", "os.mkdir", "os.rename", "os.scandir"):
                for path in arguments[:2]:
                    if isinstance(path, str | os.PathLike) and "?" not in str(path):
                        if len(os.path.abspath(path)) >= 260:
                            raise FileNotFoundError(2, "past the limit", str(path))
        sys.addaudithook(refuse)
        """
    config = yaml.safe_dump({**SMALL, "methods": ["reverse"]})
    write_files(tmp_path, {"hook/sitecustomize.py": limit, "small.yaml": config})
    search = os.pathsep.join([str(tmp_path / "hook"), os.environ.get("PYTHONPATH", "")])
    run = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": search}}
    deep = tmp_path.joinpath(*["a folder with a rather long name"] * 8)
    cli("run", "small.yaml", "--out", deep, "-j", 1, **run)
    cli("publish", deep / "results", "--out", deep / "site", **run)
    assert "intact" in cli("verify", deep / "store", "-j", 1, **run).stdout
    program = "import sys, reorderbench as rb; assert rb.verify(sys.argv[1], jobs=1)"
    subprocess.run([sys.executable, "-c", program, deep / "results"], check=True, **run)


@pytest.mark.skipif(not WINDOWS, reason="elsewhere an open file can be replaced")
def test_an_open_file_is_waited_for_and_then_named(tmp_path):
    from threading import Timer

    from reorderbench._runtime.files import write_text

    write_text(file := tmp_path / "table.csv", "old")
    with open(file) as held:
        with pytest.raises(PermissionError, match=r"open in another program.*table\.csv"):
            write_text(file, "lost")
        assert [path.name for path in tmp_path.iterdir()] == ["table.csv"] and held.read() == "old"
        Timer(0.5, held.close).start()
        write_text(file, "new")
    assert file.read_text("utf-8") == "new"


MACOS = """
    import os, pathlib, psutil
    read_text = pathlib.Path.read_text
    def without_proc(path, *arguments, **options):
        if path.parts[1:2] == ("proc",) and path.name in ("status", "smaps_rollup"):
            raise FileNotFoundError(path)
        return read_text(path, *arguments, **options)
    def denied(process):
        raise psutil.AccessDenied(process.pid)
    pathlib.Path.read_text = without_proc
    for name in DENIED:
        setattr(psutil.Process, name, denied)
    """


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.slow
def test_memory_is_limited_without_proc_or_else_there_is_a_warning(store, tmp_path, hidden):
    denied = ["memory_full_info", *["memory_info"] * hidden]
    waiting = "import time, numpy as np\n" + BACKWARDS.replace(
        ":\n", ":\n    {}; time.sleep(0.5)\n"
    )
    files = {
        "greedy.py": waiting.format("x = np.ones(3 * 10**7)"),
        "modest.py": waiting.format("x = 1"),
    }
    write_files(tmp_path, files | {"hook/sitecustomize.py": MACOS.replace("DENIED", repr(denied))})
    search = os.pathsep.join([str(tmp_path / "hook"), os.environ.get("PYTHONPATH", "")])
    variables = os.environ | {"PYTHONPATH": search, NO_FORK: "0"}
    methods = "-m", "greedy.py:order as greedy", *["-m", "modest.py:order as modest"] * (not hidden)
    options = "--memory", "50M", "--out", "out", *QUICK
    done = cli("evaluate", store, *methods, *options, cwd=tmp_path, env=variables)
    assert rows_of(tmp_path / "out")["status"].tolist() == (["ok"] if hidden else ["memory", "ok"])
    assert ("memory limit may not hold" in done.stderr) == hidden
