"""Old entries go, and nothing else does."""

import os
import time

from ozref.engine.cache import entries, pruning


def aged(path, days):
    os.utime(path / "sha256" if (path / "sha256").exists() else path, (time.time() - days * 86400,) * 2)
    return path


def folder(key, days, size=1):
    with entries.new_entry(entry := entries.entry_path("study-some", key)) as draft:
        (draft / "content").write_bytes(bytes(size))
    return aged(entry, days)


def file(key, days, size=1):
    entries.write_file(entry := entries.file_path("document", key), bytes(size))
    return aged(entry, days)


def left(cache, *paths):
    pruning.prune(cache)
    return [path.exists() for path in paths]


def test_what_was_not_used_for_30_days_goes(cache):
    made = folder(1, 29), folder(2, 31), file(1, 29), file(2, 31)
    abandoned, fresh = (cache / f"ozref-draft-{digit * 32}" for digit in "01")
    abandoned.mkdir(), fresh.mkdir()
    assert left(cache, *made, aged(abandoned, 31), fresh) == [True, False, True, False, False, True]


def test_to_use_an_entry_keeps_it(cache):
    one, other = folder(1, 31), file(1, 31)
    assert entries.is_intact(one) and entries.read_file(other)
    assert left(cache, one, other) == [True, True]


def test_over_the_limit_the_oldest_go_but_none_of_the_last_day(cache, monkeypatch):
    made = file(1, 5, 1000), folder(1, 4, 1000), file(2, 3, 1000), file(3, 0.5, 1000)
    monkeypatch.setattr(pruning, "MAX_BYTES", 2500)
    assert left(cache, *made) == [False, False, True, True]
    monkeypatch.setattr(pruning, "MAX_BYTES", 0)
    assert left(cache, *made) == [False, False, False, True]


def test_a_study_that_a_process_holds_stays(cache):
    pruning.hold(held := folder(1, 31))
    assert left(cache, held) == [True]
    pruning._HELD.pop(held).close()
    assert left(cache, held) == [False]


def test_downloads_and_the_users_own_files_stay(cache, write, tmp_path):
    like = "0123456789abcdef" * 2
    names = ["public/a.zip", "notes.txt", "draft-20240101/a", f"run-{like}/sha256", f"run-{like[::-1]}/a"]
    own = [write(f"cache/{name}", "Mine") for name in (*names, f"checked/document-{like}", f"table-{like}")]
    added_to = folder(1, 99)
    own.append(write(f"cache/{added_to.name}/notes.txt", "Mine"))
    linked = folder(2, 99)
    linked.symlink_to(linked.rename(tmp_path / linked.name))
    for path in own:
        aged(aged(path, 99).parent, 99)
    assert all(left(cache, *own, linked / "content"))


def test_a_new_entry_starts_pruning_once_a_day(cache):
    old = file(1, 31)
    for days, stays in ((0.5, True), (1.5, False)):
        entries._prune.cache_clear()  # as in a new process
        aged(cache / "checked/ozref-pruned", days)
        file(2, 0)
        assert old.exists() == stays
