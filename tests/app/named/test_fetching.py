"""How the files of named data get here, and what is said when they do not."""

import json
import shutil
import subprocess
import sys
import threading
import time

import pytest

import ozref
from ozref.named import downloads, studies

TITRATION = {"1": "NO + O3 -> NO2"}
BOTH = ["tiny.def", "TINY.ZIP"]


def refusal(*names, **options):
    with pytest.raises(ozref.InputError) as caught:
        ozref.fetch(*names, **options)
    return str(caught.value)


def kept(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.parent.name != "checked")
    return sorted(path.relative_to(folder).as_posix() for path in files)


def test_first_use_downloads_imports_and_credits_once(site, capsys):
    assert ozref.load("tiny").reactions == TITRATION
    said = capsys.readouterr()
    assert said.out == ""
    assert said.err.count("\n") == 1
    assert "A titration by nobody. Files from some/one 0123456 (licence: MIT), some/other" in said.err
    assert ozref.load("tiny/mechanism").id == "tiny/mechanism"
    assert (site.asked, capsys.readouterr().err) == (BOTH, "")
    assert kept(site.cache / "public") == ["t/tiny.def", "t/tiny.eqn"]


def test_the_list_tells_the_state_and_fetches_nothing(site, run, run_json):
    def listed():
        (row,) = run_json("fetch")["data"]
        return row["state"], row["bytes"], row["licence"]

    size = len(site.files["tiny.def"]) + len(site.equations)
    assert (listed(), site.asked) == (("to download", size, "CC0, MIT"), [])
    assert "A titration by nobody" in run("fetch", "tiny").stdout
    assert listed()[0] == "ready"
    shutil.rmtree(next(site.cache.glob("study-*")))
    assert listed()[0] == "files here"
    assert "Did you mean 'tiny'?" in run("fetch", "tinny", status=2).stderr


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda site: site.files.update({"tiny.def": b"#DEFVAR"}), "its SHA-256 differs"),
        (lambda site: setattr(site, "cut", ["tiny.def"]), "was cut short|its SHA-256 differs"),
        (lambda site: site.files.pop("tiny.def"), "answered 404 for tiny.def"),
    ],
    ids=["wrong hash", "cut transfer", "404"],
)
def test_a_failed_download_is_tried_once_and_leaves_nothing(site, fault, cause):
    good = dict(site.files)
    fault(site)
    with pytest.raises(ozref.InputError, match=cause):
        ozref.fetch("tiny")
    assert (site.asked, kept(site.cache)) == (["tiny.def"], [])
    site.files, site.cut = good, ()
    assert ozref.load("tiny").reactions == TITRATION


def test_what_came_before_a_failure_is_kept_and_not_asked_for(site):
    del site.files["TINY.ZIP"]
    assert "tiny.def" not in refusal("tiny")
    assert kept(site.cache) == ["public/t/tiny.def"]


def test_a_server_that_sends_too_much_is_cut_off(site, monkeypatch):
    monkeypatch.setattr(downloads, "MAX_BYTES", 100_000)
    site.files["tiny.def"] = bytes(200_000)
    assert "more than the limit of 100,000 bytes" in refusal("tiny")


def test_a_silent_server_is_given_up_on(site, monkeypatch):
    monkeypatch.setattr(downloads, "SILENT_SECONDS", 0.1)
    site.before = lambda: time.sleep(1)
    assert "does not answer" in refusal("tiny")


def test_a_mirrors_password_is_not_shown(site, monkeypatch):
    monkeypatch.setenv("OZREF_MIRROR", f"http://me:secret@127.0.0.1:{site.server.server_port}/wrong")
    assert "answered 404" in (said := refusal("tiny"))
    assert "secret" not in said


def test_a_mirror_must_be_a_web_address(site, monkeypatch):
    monkeypatch.setenv("OZREF_MIRROR", str(site.public))
    assert "OZREF_MIRROR does not start with https://" in refusal("tiny")


def test_offline_says_which_files_to_put_where_and_doing_so_works(site, monkeypatch, run):
    monkeypatch.setenv("OZREF_OFFLINE", "1")
    reply = run("simulate", "carter-1994/ATL", "--mechanism", "tiny", "--json", status=2)
    cause, *wanted = json.loads(reply.stdout)["problems"]
    assert "OZREF_OFFLINE forbids downloads" in cause["message"]
    text = " ".join(problem["message"] for problem in wanted)
    assert all(f"https://raw.githubusercontent.com{path}" in text for path in site.paths)
    (site.public / "t").mkdir(parents=True)
    for problem, name in zip(wanted, BOTH, strict=True):
        assert problem["file"] == str(site.public / "t" / name)
        (site.public / "t" / name).write_bytes(site.files[name])
    assert (ozref.load("tiny").reactions, site.asked) == (TITRATION, [])
    assert kept(site.public) == ["t/TINY.ZIP", "t/tiny.def"]


def test_an_archives_paths_lead_nowhere_and_its_other_members_stay_packed(site, tmp_path):
    members = {"../../../../escaped.eqn": site.equations, f"{tmp_path}/absolute.txt": b"x", "large": bytes(20_000_000)}
    site.pin(site.zipped(members))
    assert len(ozref.fetch("tiny", into=tmp_path / "a/b/c/d").files) == 2
    assert [name for name in kept(tmp_path) if "registry" not in name] == ["a/b/c/d/t/tiny.def", "a/b/c/d/t/tiny.eqn"]


@pytest.mark.parametrize(
    ("archive", "cause"), [(None, "does not hold t/tiny.eqn as it is pinned"), (b"PK no archive", "cannot be unpacked")]
)
def test_an_archive_without_the_pinned_member_is_refused(site, archive, cause):
    site.pin(archive or site.zipped({"tiny.eqn": site.equations.replace(b"2.0", b"3.0")}))
    assert cause in refusal("tiny")


def test_an_archive_unpacked_by_the_user_may_have_any_layout(site, write):
    write("public/t/Top/Inner/TINY.EQN", site.equations.decode())
    write("public/t/Top/other.def", "#DEFVAR\nX = IGNORE;\n")
    assert (ozref.load("tiny").species, site.asked) == (("O3", "NO", "NO2"), ["tiny.def"])


@pytest.mark.parametrize("name", ["tiny.def", "tiny.eqn", "TINY.ZIP"])
@pytest.mark.parametrize("imported_before", [False, True])
def test_a_local_file_that_differs_is_neither_used_nor_replaced(site, write, name, imported_before):
    if imported_before:
        ozref.fetch("tiny")
    path = write(f"public/t/{name}", changed := site.equations.decode().replace("2.0", "3.0"))
    assert f"{path}: This is not the file that ozref has pinned" in refusal("tiny")
    assert f"{path}: This is not the file that ozref has pinned" in refusal(into=site.public)
    assert (ozref.fetch().data[0].state, path.read_text()) == ("differs", changed)


def test_a_folder_filled_with_into_serves_offline(site, monkeypatch, run):
    run("fetch", "--into", site.public)
    assert (kept(site.public), kept(site.cache)) == (["t/tiny.def", "t/tiny.eqn"], [])
    monkeypatch.setenv("OZREF_OFFLINE", "1")
    assert (ozref.load("tiny").reactions, site.asked) == (TITRATION, BOTH)
    assert "not a folder" in refusal(into=site.public / "t/tiny.def")


def test_a_damaged_cache_costs_only_time(site, edit):
    folder = ozref.fetch("tiny").data[0].folder
    edit(folder / "mechanism.yaml", "NO + O3 -> NO2", "NO + O3 -> 2 NO2")
    (site.cache / "public/t/tiny.eqn").write_text("#EQUATIONS\n")
    assert (ozref.load("tiny").reactions, site.asked) == (TITRATION, [*BOTH, "TINY.ZIP"])


def test_an_unwritable_cache_costs_only_time(site):
    site.cache.write_text("A file is in the way.")
    assert any("cannot be written" in note for note in ozref.fetch("tiny").notes)
    assert (ozref.load("tiny").reactions, site.asked) == (TITRATION, BOTH)


def test_other_code_imports_again_without_downloading(site, monkeypatch):
    first = ozref.fetch("tiny").data[0].folder
    monkeypatch.setattr(studies, "_own_version", lambda: "the next release")
    assert ozref.fetch("tiny").data[0].folder != first
    assert site.asked == BOTH


@pytest.mark.long
def test_two_processes_at_once_both_get_the_study(site):
    site.before = threading.Barrier(2, timeout=120).wait  # each file is sent only when both have asked for it
    script = (
        "import pathlib, sys, ozref, ozref.named.registry as registry; registry.FOLDER = pathlib.Path(sys.argv[1]);"
        "import ozref.named.downloads as downloads; downloads.SILENT_SECONDS = 120;"
        "print(ozref.load('tiny').reactions)"
    )
    command = [sys.executable, "-c", script, site.registry]
    both = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert [process.communicate()[0].strip() for process in both] == [str(TITRATION)] * 2
    assert sorted(path.name.split("-")[0] for path in site.cache.iterdir()) == ["checked", "public", "study"]
    assert kept(site.cache / "public") == ["t/tiny.def", "t/tiny.eqn"]
