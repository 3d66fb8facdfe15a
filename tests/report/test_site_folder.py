"""Publishing again keeps the user's files, and leaves a whole site wherever it is stopped."""

import re
from itertools import count
from pathlib import Path

import pytest
from helpers import write_files

import reorderbench as rb
from reorderbench.report.site_folder import building_site

THEIRS = {"charts/figure.svg": "mine", "methods/notes.html": "mine", "CNAME": "mine"}
# Of the pages in the releases whose sites had no list of their files.
OPENING = """<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self'">"""


def site(picture, page):
    return {
        "index.html": f'<img src="charts/{picture}.svg"><a href="methods/{page}.html">',
        f"methods/{page}.html": f'{OPENING}<img src="../charts/{picture}.svg">',
        f"charts/{picture}.svg": picture,
    }


def publish(folder, files):
    with building_site(folder) as scratch:
        write_files(scratch, files)


def files_in(folder):
    return {file.relative_to(folder).as_posix() for file in folder.rglob("[!.]*") if file.is_file()}


def test_a_stop_at_any_step_leaves_a_whole_site(tmp_path, monkeypatch):
    def stopping(function, steps):
        def step(path, *arguments, **options):
            if path.name[0] != "." and not next(steps):
                raise KeyboardInterrupt
            return function(path, *arguments, **options)

        return step

    for stop in count():
        publish(folder := tmp_path / str(stop), site("old", "a"))
        write_files(folder, THEIRS)
        with monkeypatch.context() as patched:
            steps = count(stop, -1)
            for name in ("replace", "unlink"):
                patched.setattr(Path, name, stopping(getattr(Path, name), steps))
            try:
                publish(folder, site("new", "b"))
                break
            except KeyboardInterrupt:
                pass
        for page in folder.rglob("*.html"):
            links = re.findall(r'="([./]*(?:charts|methods)/[^"]+)"', page.read_text("utf-8"))
            assert all((page.parent / link).exists() for link in links), (stop, page)
        publish(folder, site("third", "c"))
        assert files_in(folder) == {*site("third", "c"), *THEIRS}
    assert stop == 5


def test_a_site_without_a_list_of_its_files_keeps_the_users(tmp_path):
    write_files(tmp_path, {**site("1", "a"), **THEIRS, ".reorderbench-site": ""})
    publish(tmp_path, site("new", "b"))
    assert files_in(tmp_path) == {*site("new", "b"), *THEIRS}


def test_a_users_file_is_not_overwritten_and_the_list_reaches_no_other_folder(tmp_path):
    write_files(tmp_path, {"kept": "", "site/.reorderbench-site": '{"written": ["../kept"]}'})
    publish(tmp_path / "site", site("old", "a"))
    write_files(tmp_path / "site", THEIRS)
    with pytest.raises(rb.StoreError, match=r"notes\.html, which a file of yours has"):
        publish(tmp_path / "site", site("new", "notes"))
    assert files_in(tmp_path / "site") == {*site("old", "a"), *THEIRS}
    assert (tmp_path / "kept").exists()
