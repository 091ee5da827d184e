"""A long calculation behind a form, with a button that stops it."""

import asyncio
from collections.abc import Callable
from threading import Event
from typing import TypeVar

from rcwidgets.display.report import notice_html
from rcwidgets.tools.progress import reported_to
from rcwidgets.ui.parts import Message, button, show

Found = TypeVar("Found")


class _StoppedError(Exception):
    pass


class Stoppable:
    """Calculates on a thread, so that the kernel can hear the button. App mode has no other way to interrupt.

    The result is drawn back on the kernel's own thread. Where no event loop is running, all is done at once.
    """

    def __init__(self, message: Message) -> None:
        self._message = message
        self._stop = Event()
        self._task: asyncio.Task[None] | None = None
        self.button = button("Stop", self.stop)
        show(self.button, False)

    def stop(self) -> None:
        self._stop.set()

    def start(self, work: Callable[[], Found], use: Callable[[Found], None], finish: Callable[[], None]) -> None:
        """A calculation that is still running gives way to the new one. `finish` is called after an error too."""
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            with self._message.catching(busy=True):
                use(work())
            finish()
        else:
            self.stop()
            self._stop = Event()
            self._task = loop.create_task(self._run(self._task, self._stop, work, use, finish))

    async def _run(
        self,
        earlier: asyncio.Task[None] | None,
        stop: Event,
        work: Callable[[], Found],
        use: Callable[[Found], None],
        finish: Callable[[], None],
    ) -> None:
        def listen(share: float) -> None:
            if stop.is_set():
                raise _StoppedError
            self._message.show_progress(share)

        if earlier:
            await earlier
        show(self.button, True)
        stopped = False
        with self._message.catching(busy=True), reported_to(listen):
            try:
                use(await asyncio.to_thread(work))
            except _StoppedError:
                stopped = True
        if stopped:
            self._message.value = notice_html("warning", "Stopped.")
        show(self.button, False)
        finish()
