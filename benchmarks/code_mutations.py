"""Do the tests bite in tools/ and mechanics/? `python benchmarks/code_mutations.py [PER_FILE [SEED [PATH ...]]]`.

Changes one operator or comparison at a time, at seeded places in each file, and runs the tests that call the changed
function, quickest first. A function that no test calls counts as a miss. It needs a system with fork.

Finding out which tests call what is slow for the whole suite. For one part, name its tests after the paths:

    python benchmarks/code_mutations.py 1 0 rcwidgets/tools/studies --tests tests/tools/test_studies.py -k "not sobol"
"""

import argparse
import ast
import importlib.machinery
import json
import os
import random
import signal
import sys
import tempfile
import time
from pathlib import Path

import pytest
from common import in_child

ROOT = Path(__file__).parents[1]
FOLDERS = ("rcwidgets/tools", "rcwidgets/mechanics")
TESTS = ["tests/core", "tests/tools", "tests/mechanics", "tests/topics", "tests/ui", "tests/test_cli.py"]
# These compare the product with itself, or with its saved outputs.
LEFT_OUT = [f"--ignore=tests/topics/test_every_{kind}.py" for kind in ("calculator", "lesson")]
SWAPS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
SWAPS |= {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
SECONDS_OF_TESTS = 40
NONE_RAN = (pytest.ExitCode.NO_TESTS_COLLECTED, pytest.ExitCode.USAGE_ERROR)
DRAWS = ("picture", "chart", "view")  # where a mark stands in a picture is judged by eye


def fails(run):
    """Whether a run of pytest fails. One in which no test ran proves nothing, and ends the benchmark."""
    status = os.waitstatus_to_exitcode(in_child(run))
    if status in NONE_RAN:
        sys.exit("No test ran. Check --tests and -k, and that pytest can collect those tests.")
    return status != 0


class Callers:
    """A pytest plugin that notes which tests call which function, and how long each takes."""

    def __init__(self):
        self.tests, self.passed = {}, 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        called, start = set(), time.process_time()
        sys.settrace(lambda frame, *_: called.add(frame.f_code))
        try:
            return (yield)
        finally:
            sys.settrace(None)
            seconds = time.process_time() - start
            for code in called:
                if any(folder in code.co_filename for folder in FOLDERS):
                    key = f"{Path(code.co_filename).relative_to(ROOT)}:{code.co_name}"
                    self.tests.setdefault(key, []).append((seconds, item.nodeid))


def callers(files, keywords):
    with tempfile.TemporaryDirectory() as scratch:
        file, plugin = Path(scratch, "callers.json"), Callers()

        def record():
            status = pytest.main(["-q", "-p", "no:cacheprovider", *files, *LEFT_OUT, "-k", keywords], [plugin])
            file.write_text(json.dumps(plugin.tests))
            return status if plugin.passed or status == pytest.ExitCode.TESTS_FAILED else NONE_RAN[0]

        if fails(record):
            sys.exit("The tests fail unchanged.")
        return json.loads(file.read_text())


def sites(tree):
    """Each place that can be changed, with the function that holds it."""
    found = {}
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        for statement in function.body:
            drawn = {id(part) for call in ast.walk(statement) if _draws(call) for part in ast.walk(call)}
            for node in ast.walk(statement):
                operator = node.ops[0] if isinstance(node, ast.Compare) else getattr(node, "op", None)
                if type(operator) in SWAPS and id(node) not in drawn:
                    found[node] = function.name
    return list(found.items())


def _draws(node):
    return isinstance(node, ast.Call) and ast.unparse(node.func).lower().startswith(DRAWS)


class Only:
    def __init__(self, tests):
        self.order = {test: place for place, test in enumerate(tests)}

    def pytest_collection_modifyitems(self, items):
        items[:] = sorted((item for item in items if item.nodeid in self.order), key=lambda i: self.order[i.nodeid])


def survives(path, tree, node, tests):
    def run():
        if isinstance(node, ast.Compare):
            node.ops[0] = SWAPS[type(node.ops[0])]()
        else:
            node.op = SWAPS[type(node.op)]()
        loader, usual = importlib.machinery.SourceFileLoader, importlib.machinery.SourceFileLoader.get_code
        loader.get_code = lambda self, name: (
            compile(tree, self.path, "exec") if Path(self.path) == path else usual(self, name)
        )
        signal.alarm(6 * SECONDS_OF_TESTS)  # a change that makes a loop endless is caught too
        files = dict.fromkeys(test.partition("::")[0] for test in tests)
        return pytest.main(["-x", "-q", "--tb=no", "-p", "no:cacheprovider", *files], [Only(tests)])

    return not tests or not fails(run)


def quickest(timed, at_most):
    chosen, spent = [], 0.0
    for seconds, test in sorted(timed):
        if chosen and (spent := spent + seconds) > at_most:
            break
        chosen.append(test)
    return chosen


def arguments():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("per_file", nargs="?", type=int, default=2, help="changes in each file")
    parser.add_argument("seed", nargs="?", default="0")
    parser.add_argument("paths", nargs="*", default=FOLDERS, help="the files or folders to change")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="the test files or folders to use")
    parser.add_argument("-k", dest="keywords", default="", help="chooses among those tests, as in pytest")
    parser.add_argument("--seconds", type=float, default=SECONDS_OF_TESTS, help="of tests for each change, at most")
    return parser.parse_args()


def main(asked):
    # Once in this process, so that each child starts with the libraries imported.
    for library in ("matplotlib.pyplot", "pandas", "scipy.stats", "sympy", "ipywidgets", "hypothesis", "pint"):
        importlib.import_module(library)
    tests, tried, missed = callers(asked.tests, asked.keywords), 0, 0
    for start in map(ROOT.joinpath, asked.paths):
        for path in sorted(start.rglob("*.py")) or [start]:
            tree, name = ast.parse(path.read_text(encoding="utf-8")), path.relative_to(ROOT)
            places = sites(tree)
            chance = random.Random(f"{asked.seed}{name}")
            for node, function in chance.sample(places, min(asked.per_file, len(places))):
                tried += 1
                if survives(path, tree, node, quickest(tests.get(f"{name}:{function}", ()), asked.seconds)):
                    missed += 1
                    print(f"survived: {name}:{node.lineno}: {ast.unparse(node)[:100]}", flush=True)
    print(f"In all: {tried - missed} of {tried} changes caught")
    return bool(missed)


if __name__ == "__main__":
    os.chdir(ROOT)
    os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "TQDM_DISABLE": "1"}
    sys.exit(main(arguments()))
