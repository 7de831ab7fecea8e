# SPDX-License-Identifier: GPL-2.0
"""A running guest, driven through its agent. Guest time passes only during these calls."""

import contextlib
import os
import re
import select
import struct
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

# arm64's system calls, and the agent's own two
(IOCTL, OPENAT, CLOSE, READ, WRITE, PREAD, PWRITE, FSYNC, NANOSLEEP, SYSLOG, KILL, REBOOT, MUNMAP,
 MMAP, WAIT4) = 29, 56, 57, 63, 64, 67, 68, 82, 101, 116, 129, 142, 215, 222, 260
COPY, SPAWN = -1, -2

AT_FDCWD = -100
BUFFER_SIZE = 1 << 20
SYSLOG_READ_CLEAR = 4
REQUEST = struct.Struct("<9q")
REPLY = struct.Struct("<3q")
HANG_SECONDS = 300


class GuestStopped(Exception):
    """The guest has crashed, hung or powered off."""


class Guest:
    def __init__(self, command: list[str], folder: Path) -> None:
        self.folder = folder
        pipes = []
        for name in "requests", "replies":
            os.mkfifo(folder / name)
            pipes.append(os.open(folder / name, os.O_RDWR))
        self._requests, self._replies = pipes
        with open(folder / "console", "wb") as console:
            self._qemu = subprocess.Popen([*command, "-serial", "stdio"], cwd=folder,
                                          stdin=subprocess.DEVNULL, stdout=console, stderr=console)
        # When the last call started and ended, in guest nanoseconds
        self.start_ns = self.end_ns = 0
        try:
            self.buffer = REPLY.unpack(self._receive(REPLY.size))[0]
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        self._qemu.kill()
        self._qemu.wait()
        os.close(self._requests)
        os.close(self._replies)

    @property
    def console(self) -> str:
        return (self.folder / "console").read_text(errors="replace")

    def _receive(self, length: int) -> bytes:
        data = bytearray()
        deadline = time.monotonic() + HANG_SECONDS
        while len(data) < length:
            if select.select([self._replies], [], [], 0.2)[0]:
                data += os.read(self._replies, length - len(data))
            elif (self._qemu.poll() is not None or time.monotonic() > deadline
                  or "System halted" in self.console):
                self._qemu.kill()
                raise GuestStopped(self.console[-10000:])
        return bytes(data)

    def call(self, operation: int, *arguments: int, data: bytes = b"",
             output: int = 0) -> tuple[int, bytes]:
        """Make a system call with data at self.buffer; return its result and that memory."""
        if self._qemu.poll() is not None:
            raise GuestStopped(self.console[-10000:])
        padded = (*arguments, 0, 0, 0, 0, 0, 0)[:6]
        request = memoryview(REQUEST.pack(operation, *padded, len(data), output) + data)
        while request:
            request = request[os.write(self._requests, request):]
        reply = self._receive(REPLY.size + output)
        result, self.start_ns, self.end_ns = REPLY.unpack_from(reply)
        if -4096 < result < 0:
            raise OSError(-result, os.strerror(-result))
        return result, reply[REPLY.size:]

    @contextlib.contextmanager
    def open(self, path: str, flags: int = os.O_RDWR) -> Iterator["File"]:
        fd = self.call(OPENAT, AT_FDCWD, self.buffer, flags | os.O_CLOEXEC, 0o755,
                       data=path.encode() + b"\0")[0]
        try:
            yield File(self, fd)
        finally:
            self.call(CLOSE, fd)

    def write(self, path: str, value: bytes | str | int) -> None:
        """Open, write and close, as a shell's redirection does."""
        creating = os.O_CREAT | os.O_TRUNC if path.startswith(("/tmp/", "/etc/")) else 0
        with self.open(path, os.O_WRONLY | creating) as file:
            file.write(value if isinstance(value, bytes) else str(value))

    def read_bytes(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return b"".join(iter(file.read, b""))

    def read(self, path: str) -> str:
        return self.read_bytes(path).decode(errors="replace").removesuffix("\n")

    def sleep(self, seconds: float) -> None:
        self.call(NANOSLEEP, self.buffer, data=struct.pack("<2q", *divmod(round(seconds * 1e9),
                                                                          10**9)))

    def spawn(self, script: str) -> int:
        """Start a shell in the background."""
        return self.call(SPAWN, data=script.encode() + b"\0")[0]

    def wait(self, pid: int) -> int:
        """The exit code, or minus the signal."""
        status = self.call(WAIT4, pid, self.buffer, output=4)[1]
        return os.waitstatus_to_exitcode(int.from_bytes(status, "little"))

    def kill(self, pid: int, signal: int = 9) -> int:
        self.call(KILL, pid, signal)
        return self.wait(pid)

    def shell(self, script: str, check: bool = True) -> str:
        """Run a script that stops at the first failure; return all that it printed."""
        status = self.wait(self.spawn(f"exec >/tmp/.output 2>&1 </dev/null; set -e\n{script}"))
        output = self.read("/tmp/.output")
        if check and status:
            raise RuntimeError(f"{script!r} ended with {status}:\n{output}")
        return output

    def take_log(self) -> list[tuple[int, str]]:
        """The kernel's messages since the last call, each with its level."""
        length = self.call(SYSLOG, SYSLOG_READ_CLEAR, self.buffer, BUFFER_SIZE)[0]
        text = self.call(COPY, output=length)[1].decode(errors="replace")
        return [(int(level) & 7, line)
                for level, line in re.findall(r"^<(\d+)>(?:\[[^]]*\] )?(.*)", text, re.M)]


class File:
    def __init__(self, guest: Guest, fd: int) -> None:
        self.guest, self.fd = guest, fd

    def write(self, data: bytes | str, offset: int | None = None) -> int:
        data = data.encode() if isinstance(data, str) else data
        return self.guest.call(WRITE if offset is None else PWRITE, self.fd, self.guest.buffer,
                               len(data), offset or 0, data=data)[0]

    def read(self, length: int = 65536, offset: int | None = None) -> bytes:
        count = self.guest.call(READ if offset is None else PREAD, self.fd, self.guest.buffer,
                                length, offset or 0)[0]
        return self.guest.call(COPY, output=count)[1]

    def fsync(self) -> None:
        self.guest.call(FSYNC, self.fd)

    def ioctl(self, request: int, argument: bytes | int = 0) -> bytes:
        """Bytes are passed by address, and returned as the call left them."""
        if isinstance(argument, int):
            return self.guest.call(IOCTL, self.fd, request, argument)[1]
        return self.guest.call(IOCTL, self.fd, request, self.guest.buffer, data=argument,
                               output=len(argument))[1]

    @contextlib.contextmanager
    def mmap(self, length: int) -> Iterator["Mapping"]:
        readable_and_writable, shared = 3, 1
        address = self.guest.call(MMAP, 0, length, readable_and_writable, shared, self.fd)[0]
        try:
            yield Mapping(self.guest, address)
        finally:
            self.guest.call(MUNMAP, address, length)


class Mapping:
    def __init__(self, guest: Guest, address: int) -> None:
        self.guest, self.address = guest, address

    def write(self, data: bytes, offset: int = 0) -> None:
        self.guest.call(COPY, self.address + offset, self.guest.buffer, len(data), data=data)
