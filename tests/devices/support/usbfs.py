"""Stands in for Linux's usbfs under umockdev. Transfers go out as lines of JSON, and their results come back so."""
import errno
import json
import os
import queue
import struct
import sys

import gi

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev

SUBMIT, REAP, DISCARD, CLAIM = 0x8038550A, 0x4008550D, 0x550B, 0x8004550F
# Offsets in struct usbdevfs_urb, with 64-bit pointers.
STATUS, BUFFER, LENGTH, ACTUAL_LENGTH, SIZE = 4, 16, 24, 28, 56
CONTROL, SETUP_BYTES = 2, 8

description, node = sys.argv[1:]
pending, finished, serials = {}, queue.Queue(), iter(range(sys.maxsize))


def say(**message):
    print(json.dumps(message), flush=True)


def submit(pointer):
    urb = pointer.resolve(0, SIZE)
    fields = bytes(urb.retrieve())
    buffer = urb.resolve(BUFFER, struct.unpack_from("i", fields, LENGTH)[0])
    serial, control = next(serials), fields[0] == CONTROL
    pending[serial] = (bytes(pointer.retrieve()), urb, buffer, SETUP_BYTES if control else 0)
    say(serial=serial, control=control, endpoint=fields[1], buffer=list(buffer.retrieve()))


def reap(pointer):
    try:
        result = finished.get(timeout=0.01)
        _, urb, buffer, start = pending.pop(result["serial"])
    except (queue.Empty, KeyError):
        return False
    if result.get("data"):
        buffer.update(start, result["data"])
    urb.update(STATUS, list(struct.pack("i", result.get("status", 0))))
    urb.update(ACTUAL_LENGTH, list(struct.pack("i", result.get("length", 0))))
    pointer.resolve(0, 8).set_ptr(0, urb)
    return True


def handle(_, client):
    request, pointer = client.get_request() & 0xFFFFFFFF, client.get_arg()
    if request == SUBMIT:
        submit(pointer)
    elif request == CLAIM:
        say(claimed=True)
    elif request == DISCARD:
        for serial, (address, *_) in pending.items():
            if address == bytes(pointer.retrieve()):
                finished.put({"serial": serial, "status": -errno.ENOENT})
    client.complete(*((-1, errno.EAGAIN) if request == REAP and not reap(pointer) else (0, 0)))
    return True


bed, handler = UMockdev.Testbed.new(), UMockdev.IoctlBase()
bed.add_from_string(description)
handler.connect("handle-ioctl", handle)
bed.attach_ioctl(node, handler)
# Chromium collects results when the node is writable, and cannot wait on a plain file.
os.remove(bed.get_root_dir() + node)
os.mkfifo(bed.get_root_dir() + node)
say(folder=bed.get_root_dir())
for line in sys.stdin:
    finished.put(json.loads(line))
