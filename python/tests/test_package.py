import doctest
import subprocess
import sys

import pytest

import equiloc


def test_the_package_imports_only_the_standard_library():
    script = """
import sys
before = set(sys.modules)
import equiloc
equiloc.generate("tree", 5).solve("regret")
print({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "{'equiloc'}\n"


def test_the_commands_exit_status_and_version(command):
    assert command("--version").stdout == f"equiloc {equiloc.__version__}\n"
    assert command("solve", "absent.json").returncode == 2


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples(root, tmp_path, monkeypatch, page):
    # A blank line in place of each fence ends the example's output.
    manual = (root / page).read_text(encoding="utf-8").replace("```", "\n")
    (tmp_path / "fixtures").symlink_to(root / "fixtures")
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(manual, {}, page, None, 0)
    for failed, attempted in doctest.DocTestRunner().run(examples), doctest.testmod(equiloc):
        assert (failed, attempted > 0) == (0, True)


def test_the_typed_options_are_those_that_the_readers_declare():
    declared = {name for name, _ in equiloc._native.read_options()}
    assert declared == {"format", *equiloc.ReadOptions.__annotations__}
