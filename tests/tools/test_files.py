import os

import pytest

from rcwidgets.core.errors import InputError
from rcwidgets.files.safe import check_output, check_output_folder, read_bytes, write_atomically


def test_a_written_file_is_like_any_other(tmp_path):
    plain, path = tmp_path / "plain", tmp_path / "отчёт.csv"
    plain.write_bytes(b"")
    write_atomically(path, b"old")
    write_atomically(str(path), b"new")
    assert read_bytes(path, 3) == b"new"
    assert path.stat().st_mode == plain.stat().st_mode
    assert set(tmp_path.iterdir()) == {plain, path}


def test_a_file_open_in_excel_is_left_whole(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Access is denied")

    path = tmp_path / "marks.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(InputError, match="marks.xlsx.*open in Excel"):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("name", "reading", "writing"),
    [("missing/a.csv", "no such file", "folder does not exist"), ("", "a folder", "a folder"), ("a\0", "name", "name")],
)
def test_a_wrong_path_is_explained(tmp_path, name, reading, writing):
    with pytest.raises(InputError, match=reading):
        read_bytes(tmp_path / name, 10)
    with pytest.raises(InputError, match=writing):
        write_atomically(tmp_path / name, b"")


def test_the_limit_is_stated(tmp_path):
    (tmp_path / "a").write_bytes(b"1234")
    with pytest.raises(InputError, match="limit is 3 bytes"):
        read_bytes(tmp_path / "a", 3)


CASE, ANSWERS = b'{"format": "rcwidgets-case"}', b'{"format": "rcwidgets-answers"}'


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("beam.py", b"import rcwidgets", CASE),
        ("notes", b"To do", CASE),
        ("mine.json", ANSWERS, CASE),
        ("settings.json", b'{"theme": "dark"}', CASE),
        ("lesson.ipynb", b'{"metadata": {}, "nbformat": 4}', CASE),
        ("scan.csv", b"%PDF-1.7", b"a,b"),
        ("case.html", CASE, b"<!doctype html>"),
    ],
)
def test_no_output_replaces_a_file_of_another_kind(tmp_path, name, old, new):
    path = tmp_path / name
    path.write_bytes(old)
    with pytest.raises(InputError, match="another kind"):
        check_output(path, kind="rcwidgets-case" if new == CASE else "")
    with pytest.raises(InputError, match="another kind"):
        write_atomically(path, new)
    assert path.read_bytes() == old and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(("name", "old"), [("case.txt", CASE), ("cut.json", CASE[:9]), ("empty.py", b"")])
def test_a_file_of_its_own_kind_is_replaced(tmp_path, name, old):
    (tmp_path / name).write_bytes(old)
    write_atomically(tmp_path / name, CASE + b"\n")
    assert (tmp_path / name).read_bytes() == CASE + b"\n"


def test_an_output_is_tried_without_leaving_anything(tmp_path):
    check_output(tmp_path / "a.csv", (".csv",))
    check_output_folder(tmp_path / "new" / "class")
    assert not list(tmp_path.iterdir())
    (tmp_path / "a.csv").write_text("a")
    with pytest.raises(InputError, match="folder does not exist"):
        check_output(tmp_path / "missing" / "a.csv")
    with pytest.raises(InputError, match="which this work reads"):
        check_output(tmp_path / "a.csv", reading=[None, tmp_path / "." / "a.csv"])
    with pytest.raises(InputError, match="a file has the name"):
        check_output_folder(tmp_path / "a.csv" / "class")
