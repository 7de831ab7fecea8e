# SPDX-License-Identifier: GPL-2.0
"""An owner at the terminal of one of the interactive tools."""

import contextlib
import signal
from collections.abc import Iterator

from rig.guest import File, Guest


class Owner:
    def __init__(self, guest: Guest, pid: int, keyboard: File) -> None:
        self.guest, self.pid, self.keyboard = guest, pid, keyboard
        self._seen = 0

    def news(self) -> str:
        """What the terminal has gained since the last answer."""
        return self.guest.read("/tmp/terminal")[self._seen:]

    def wait_for(self, text: str) -> str:
        for _ in range(400):
            if text in self.news():
                return self.news()
            self.guest.sleep(0.1)
        raise AssertionError(f"waiting for {text!r}, the terminal shows {self.news()!r}")

    def answer(self, line: str) -> None:
        self._seen += len(self.news())
        self.keyboard.write(line + "\n")

    def interrupt(self) -> int:
        return self.guest.kill(self.pid, signal.SIGINT)

    def finish(self) -> tuple[int, str]:
        """The exit status and the standard output."""
        return self.guest.wait(self.pid), self.guest.read("/tmp/output")


@contextlib.contextmanager
def runs(guest: Guest, command: str) -> Iterator[Owner]:
    guest.shell("rm -f /tmp/keyboard; mkfifo /tmp/keyboard; : >/tmp/terminal; : >/tmp/output")
    with guest.open("/tmp/keyboard") as keyboard:
        yield Owner(guest, guest.spawn(f"exec {command} </tmp/keyboard >/tmp/output "
                                       "2>/tmp/terminal"), keyboard)
