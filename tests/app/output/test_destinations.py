"""Where -o may write, and what a failed write leaves behind."""

import os
import resource
import stat
import subprocess
import sys
from pathlib import Path

import pytest

SIMULATE = ("simulate", "carter-1994/AVG")


def protected(path):
    path.write_text("old")
    path.chmod(0o444)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (protected, "write-protected"),
        (os.mkfifo, "a pipe or a device"),
        (lambda path: path.symlink_to(path.name), "symbolic links"),
        (lambda path: path.symlink_to("nowhere/day.csv"), "nowhere does not exist"),
        (Path.mkdir, "a folder"),
    ],
)
def test_what_is_no_ordinary_writable_file_is_refused_and_left(run, tmp_path, make, cause):
    make(path := tmp_path / "day.csv")
    before = path.lstat()
    assert cause in run(*SIMULATE, "-o", path, status=2).stderr
    assert (path.lstat().st_ino, path.lstat().st_mode) == (before.st_ino, before.st_mode)


def test_a_loop_of_links_is_no_new_folder(run, tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    assert "symbolic links" in run("new", tmp_path / "loop", status=2).stderr


def test_a_replaced_file_keeps_its_mode_and_a_link_stays_a_link(run, write, tmp_path):
    write("day.csv", "old").chmod(0o640)
    (tmp_path / "link.csv").symlink_to("day.csv")
    run(*SIMULATE, "-o", tmp_path / "link.csv")
    assert (tmp_path / "link.csv").is_symlink()
    assert (tmp_path / "day.csv").read_text().startswith("time")
    assert stat.S_IMODE((tmp_path / "day.csv").stat().st_mode) == 0o640


def test_an_empty_folder_is_filled_where_renaming_does_not_replace_folders(run, tmp_path, monkeypatch):
    def as_on_windows(draft, target):
        if target.is_dir():
            raise PermissionError(13, "Access is denied")
        return draft.rename(target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    (tmp_path / "study").mkdir()
    run("new", tmp_path / "study")
    assert (tmp_path / "study/study.yaml").is_file()


def with_room_for(size, *arguments, **options):
    """Run a command that can write no file larger than this, which is how a full disk looks to it."""

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    command = [sys.executable, "-B", "-m", "ozref", *map(str, arguments)]
    return subprocess.run(command, preexec_fn=limit, stderr=subprocess.PIPE, text=True, **options)


@pytest.mark.long
@pytest.mark.parametrize("suffix", [".nc", ".xlsx", ".png"])
def test_a_full_disk_is_bad_input_and_replaces_none_of_the_outputs(run, write, tmp_path, suffix):
    run(*SIMULATE)  # so that the solver is compiled
    small, large = write("small.csv", "old"), write(f"large{suffix}", "old")
    done = with_room_for(4000, "scale", "carter-1994/AVG", "-o", small, "-o", large)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    assert f"{large}: This cannot be written" in done.stderr
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {small.name: "old", large.name: "old"}


def test_a_full_disk_under_standard_output_is_bad_input(tmp_path):
    with (tmp_path / "out.json").open("w") as file:
        done = with_room_for(100, "compare", "carter-1994/mir", "carter-1994/moir", "--json", stdout=file)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
