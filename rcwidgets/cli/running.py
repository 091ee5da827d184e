"""Commands that serve the workbooks."""

import os
from argparse import Namespace

from rcwidgets import launch
from rcwidgets.api.own_files import FILES_VARIABLE
from rcwidgets.cli.arguments import argument, command
from rcwidgets.core.language import LANGUAGE_VARIABLE, spoken
from rcwidgets.core.messages import Message
from rcwidgets.files.safe import user_path

SERVING = (
    argument("folder", "where to keep your copies of the workbooks", nargs="?", metavar="DIR"),
    argument("--port", "the port to listen on", type=int),
    argument("--no-browser", "do not open a browser", action="store_true"),
)


def _server_options(given: Namespace) -> list[str]:
    os.environ[FILES_VARIABLE] = os.pathsep.join(str(user_path(file).resolve()) for file in given.files)
    os.environ[LANGUAGE_VARIABLE] = spoken().code
    return [*([f"--port={given.port}"] if given.port else []), *(["--no-browser"] * given.no_browser), *given.others]


@command("lab", "Open the workbooks in JupyterLab; other --option=value go to it", *SERVING, passes_on=True)
def lab(given: Namespace) -> int:
    return launch.serve(launch.lab_command(launch.working_folder(given.folder), _server_options(given)))


@command("app", "Serve the workbooks without code; other --option=value go to Voilà", *SERVING, passes_on=True)
def app(given: Namespace) -> int:
    # The app translates each page as it is asked for, so that a reader can switch.
    folder = launch.working_folder(given.folder, translated=False) if given.folder else launch.shipped_workbooks()
    return launch.serve(launch.app_command(folder, _server_options(given)))


@command(
    "site",
    "Write the workbooks as a static site, or as one file, that needs nothing installed",
    argument("out", "a folder, or a file whose name ends in .html", metavar="DIR|FILE.html"),
    argument(
        "--only",
        "workbooks by number or name, and your own notebooks; --from adds notebooks too, or a folder of them",
        nargs="+",
        action="extend",
        default=[],
        metavar="WORKBOOK",
    ),
    argument("--runtime", "a folder that holds Pyodide and the wheels, so that nothing is fetched", metavar="DIR"),
    runs_files=False,
)
def site(given: Namespace) -> None:
    from rcwidgets.serving.site.build import build

    print(build(given.out, given.only, given.files, given.runtime))


@command(
    "copy", "Copy the workbooks to a folder, never over a changed file", argument("folder", "where", metavar="DIR")
)
def copy(given: Namespace) -> None:
    print(Message("The workbooks are in {folder}.", folder=launch.working_folder(given.folder)))
