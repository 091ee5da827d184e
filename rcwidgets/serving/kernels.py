"""Running a notebook behind its page, on a kernel that has done its imports already."""

import asyncio
import copy
import os
import re
import time
from contextlib import suppress

from jupyter_client.kernelspec import find_kernel_specs
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import ApiPath
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from voila.execute import VoilaExecutor

from rcwidgets.serving.contents import Json
from rcwidgets.serving.page import outputs_html
from rcwidgets.ui.scripts import APP_MODE

WARM_UP = "__import__('rcwidgets.serving.warm_up')"
QUIET_SECONDS = 1.0  # the remaining cells wait until the reader has left the sliders alone for this long
BRIEF_SECONDS = 0.4
LONGEST_START_SECONDS = 15
LONGEST_LOADING_SECONDS = 30  # the cells go on even if the page never speaks to its first form
PATIENCE_SECONDS = 600  # for a page that was fetched and never connects


def _environment() -> dict[str, str]:
    return os.environ | {APP_MODE: "1", "RCWIDGETS_NO_PNG": "1", "TQDM_DISABLE": "1"}


class Run:
    """One notebook on one kernel. That does one thing at a time, so from the first form on the reader goes first."""

    def __init__(self, notebook: NotebookNode, executor: VoilaExecutor, language: str) -> None:
        self._language = language
        self._saved = notebook.cells
        self._executor = executor
        # A reader who drags a slider fills the channel, and a cell's output waits behind all that.
        executor.iopub_timeout = PATIENCE_SECONDS
        executor.nb = copy.deepcopy(notebook)
        self.results: asyncio.Queue[Json | None] = asyncio.Queue()
        self.page_connected = False
        self._has_form = False
        self._form_greeted = asyncio.Event()
        self._quiet_from = 0.0

    def hear(self, message: str | bytes) -> None:
        """Note a message from the page to the kernel. Greeting a new form holds the cells back only for a moment."""
        self._form_greeted.set()
        by_hand = re.search(r'"kind":"(edit|press|piece|file)"', str(message[:1000]))
        self._quiet_from = max(self._quiet_from, time.monotonic() + (QUIET_SECONDS if by_hand else BRIEF_SECONDS))

    async def page_at_rest(self) -> None:
        with suppress(TimeoutError):
            await asyncio.wait_for(self._form_greeted.wait(), LONGEST_LOADING_SECONDS)
        self._form_greeted.set()
        while (left := self._quiet_from - time.monotonic()) > 0:
            await asyncio.sleep(left)

    async def execute(self) -> None:
        status = "stopped"
        try:
            await self._executor.async_start_new_kernel_client()
            if self._executor.kc:  # the kernel takes its requests in order, so this need not be awaited
                self._executor.kc.execute(f"__import__('rcwidgets').language({self._language!r})", silent=True)
            for index, cell in enumerate(self._executor.nb.cells):
                if cell.cell_type == "code":
                    await self._execute_cell(index, cell)
            status = ""
        except (CellExecutionError, RuntimeError, TimeoutError) as error:
            self._executor.log.error("A notebook stopped: %s", error)
        finally:
            if self._executor.kc:
                self._executor.kc.stop_channels()
            self.results.put_nowait({"status": status})
            self.results.put_nowait(None)

    async def _execute_cell(self, index: int, cell: NotebookNode) -> None:
        if self._has_form:
            await self.page_at_rest()
        try:
            await self._executor.execute_cell(cell, None, index, store_history=False)
        except CellExecutionError:
            if self._executor.should_strip_error():
                self._executor.strip_code_cell_errors(cell)
            raise
        finally:
            self._send_changes(index, cell.outputs)

    def _send_changes(self, index: int, outputs: list[NotebookNode]) -> None:
        markup = outputs_html(outputs)
        if " data-form=" in markup:
            self._has_form = True
            self._form_greeted.clear()
        if markup != outputs_html(self._saved[index].outputs):
            self.results.put_nowait({"cell": index, "html": markup})


class Kernels:
    """Keeps one spare kernel, for whichever workbook is opened next."""

    def __init__(self, manager: AsyncMappingKernelManager, show_tracebacks: bool) -> None:
        self._manager = manager
        self._show_tracebacks = show_tracebacks
        self.runs: dict[str, Run] = {}
        self._spare: asyncio.Task[str] | None = None
        self._tasks: set[asyncio.Task[None]] = set()  # the event loop does not hold on to its tasks

    def keep_one_warm(self) -> None:
        if self._spare is None:
            warm_up = f"--IPKernelApp.code_to_run={WARM_UP}"
            self._spare = asyncio.create_task(
                self._manager.start_kernel(path=ApiPath(""), extra_arguments=[warm_up], env=_environment())
            )

    async def none_starting(self) -> None:
        """Wait while a page is starting, which is until its spare kernel has been replaced."""
        while self._spare is None:
            await asyncio.sleep(1)

    async def run(self, notebook: NotebookNode, folder: str, language: str) -> str:
        """Start running the notebook, and return the id of its kernel."""
        kernel_id = await self._kernel_for(notebook, folder)
        kernel = self._manager.get_kernel(kernel_id)
        executor = VoilaExecutor(notebook, km=kernel, parent=self._manager, show_tracebacks=self._show_tracebacks)
        self.runs[kernel_id] = Run(notebook, executor, language)
        for work in (self._attend(kernel_id), self._replace_spare(self.runs[kernel_id])):
            task = asyncio.create_task(work)
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
        return kernel_id

    async def _kernel_for(self, notebook: NotebookNode, folder: str) -> str:
        name = notebook.metadata.get("kernelspec", {}).get("name")
        usual = self._manager.default_kernel_name
        if name != usual and name not in find_kernel_specs():
            name = usual
        if self._spare and name == usual and not folder:
            spare, self._spare = self._spare, None
            if (kernel_id := await spare) in self._manager:
                return kernel_id
        return await self._manager.start_kernel(kernel_name=name, path=ApiPath(folder), env=_environment())

    async def _replace_spare(self, run: Run) -> None:
        """Not at once, or its imports would take the processor from the page that is starting."""
        with suppress(TimeoutError):
            await asyncio.wait_for(run.page_at_rest(), LONGEST_START_SECONDS)
        self.keep_one_warm()

    async def _attend(self, kernel_id: str) -> None:
        """Run the cells, and stay until the reader leaves and the kernel ends."""
        run = self.runs[kernel_id]
        executing = asyncio.create_task(run.execute())
        deadline = time.monotonic() + PATIENCE_SECONDS
        while kernel_id in self._manager:
            await asyncio.sleep(1)
            if time.monotonic() > deadline and not run.page_connected and kernel_id in self._manager:
                await self._manager.shutdown_kernel(kernel_id)
        executing.cancel()
        del self.runs[kernel_id]
