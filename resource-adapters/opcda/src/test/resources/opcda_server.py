"""A simulated OPC DA 2 server. It prints its port, and ends with its standard input.

Its arguments are the port to listen on and, behind a relay, the port to send clients to.
Sim.Writes and Sim.Groups count. A write to Sim.Drop is taken and not answered; one to Sim.Quality sets that of Plant.Level.
"""
import sys
import threading
from struct import calcsize, pack, unpack_from

from dcom_transport import Server

ACTIVATION, RESOLVER, REM_UNKNOWN, DISPATCH, ENUM = 0x4D9F4AB8, 0x99FCFEC4, 0x143, 0x20400, 0x101
SERVER, BROWSE, STATE, SYNC_IO, ITEMS, PROPERTIES = 0x39C13A4D, 0x39C13A4F, 0x39C13A50, 0x39C13A52, 0x39C13A54, 0x39C13A72
NO_INTERFACE, UNKNOWN_ITEM, BAD_RIGHTS, NO_PROPERTY = 0x80004002, 0xC0040007, 0xC0040006, 0xC0040203
FORMATS = {2: "h", 3: "i", 4: "f", 5: "d", 11: "h", 16: "b", 17: "B", 18: "H", 19: "I"}
BSTR, POINTER = 8, 0x20000
NEW_YEAR_2024 = (1704067200 + 11644473600) * 10**7

tags = {f"Type.{vt}": [vt, 0] for vt in FORMATS} | {"Type.8": [BSTR, ""]}
tags |= {"Plant.Level": [5, 10.0], "Plant.State": [BSTR, "idle"], "Sim.Quality": [3, 192]}
tags |= {f"Sim.{name}": [3, 0] for name in ("Writes", "Groups", "Drop", "Locked")}
tags |= {f"Bulk.{number}": [3, number] for number in range(600)}
names, unlisted = list(tags), []


class Ndr(bytearray):
    def put(self, formats, *values):
        for one, value in zip(formats, values, strict=True):
            self.align(calcsize(one)).extend(pack("<" + one, value))
        return self

    def raw(self, data):
        self.extend(data)
        return self

    def align(self, size):
        return self.raw(bytes(-len(self) % size))

    def longs(self, *values):
        return self.put("I" * len(values), *values)

    def text(self, value):
        data = (value + "\0").encode("utf-16le")
        return self.longs(len(data) // 2, 0, len(data) // 2).raw(data)

    def variant(self, vt, value):
        self.align(8)
        if vt != BSTR:
            return self.put("IIHHHHI" + FORMATS[vt], 4 if vt == 5 else 3, 0, vt, 0, 0, 0, vt, value)
        data = value.encode("utf-16le")
        self.put("IIHHHHI", (43 + len(data)) // 8, 0, vt, 0, 0, 0, vt)
        return self.longs(POINTER, len(data) // 2, len(data), len(data) // 2).raw(data)

    def interface(self, iid=bytes(16)):
        reference = b"MEOW" + pack("<I", 1) + iid + std_reference() + bindings()
        return self.longs(len(reference), len(reference)).raw(reference)

    def results(self, codes):
        return self.longs(POINTER, len(codes), *codes, int(any(codes)))


def std_reference():
    return pack("<IIQQ", 0, 5, 1, 1) + b"one-ipid-for-all"


def bindings():
    address = f"\x07127.0.0.1[{int(sys.argv[2]) if sys.argv[2:] else server.server_address[1]}]\0\0"
    entries = address + "\x0a\uffff\0\0"
    return pack("<HH", len(entries), len(address)) + entries.encode("utf-16le")


def take_text(data, at):
    count = unpack_from("<I", data, at + 8)[0]
    end = at + 12 + 2 * count
    return data[at + 12:end].decode("utf-16le").rstrip("\0"), end + -end % 4


def add_items(data, out):
    count = unpack_from("<I", data)[0]
    at, found = 8 + 28 * count, []
    for _ in range(count):
        name, at = take_text(data, take_text(data, at)[1])
        found.append(name)
    out.longs(POINTER, count)
    for name in found:
        out.put("IHHIII", *((names.index(name), tags[name][0]) if name in tags else (0, 0)), 0, 3, 0, 0)
    return out.results([0 if name in tags else UNKNOWN_ITEM for name in found])


def read(data, out):
    asked = [names[handle] for handle in unpack_from(f"<{unpack_from('<I', data, 4)[0]}I", data, 12)]
    out.longs(POINTER, len(asked))
    for name in asked:
        quality = tags["Sim.Quality"][1] if name == "Plant.Level" else 192
        out.put("IIIHHI", 0, NEW_YEAR_2024 & 0xFFFFFFFF, NEW_YEAR_2024 >> 32, quality, 0, POINTER)
    for name in asked:
        out.variant(*tags[name])
    return out.results([0] * len(asked))


def write(data, out):
    name, vt = names[unpack_from("<I", data, 8)[0]], unpack_from("<H", data, 32)[0]
    tags["Sim.Writes"][1] += 1
    if name in ("Sim.Drop", "Sim.Locked"):
        return out.results([BAD_RIGHTS]) if name == "Sim.Locked" else None
    if vt == BSTR:
        tags[name] = [vt, data[60:60 + unpack_from("<I", data, 52)[0]].decode("utf-16le")]
    else:
        tags[name] = [vt, unpack_from("<" + FORMATS[vt], data, 48 if vt == 5 else 44)[0]]
    return out.results([0])


def next_names(data, out):
    wanted = unpack_from("<I", data)[0]
    page, unlisted[:] = unlisted[:wanted], unlisted[wanted:]
    out.longs(wanted, 0, len(page), *[POINTER] * len(page))
    for name in page:
        out.text(name)
    return out.longs(len(page), int(len(page) < wanted))


def query_interface(data, out):
    if unpack_from("<I", data, 24)[0] == DISPATCH:
        return out.longs(1, NO_INTERFACE, 1, 0, NO_INTERFACE)
    return out.longs(1, 0, 1, POINTER).interface(data[24:40]).longs(0)


def activate(data, out):
    out.put("QII", 1, POINTER, len(bindings()) // 2 - 2).raw(bindings()).align(4).raw(b"rem-unknown-ipid")
    return out.put("IHHI", 6, 5, 7, 0).longs(2, POINTER, 0).interface().longs(2, 0, NO_INTERFACE, 0)


def count_group(step, out):
    tags["Sim.Groups"][1] += step
    return out


def browse(data, out):
    unlisted[:] = names
    return out.longs(POINTER).interface().longs(0)


def limits(data, out):
    code = 0 if take_text(data, 0)[0] == "Plant.Level" else NO_PROPERTY
    return out.longs(POINTER, 2, POINTER, POINTER).variant(5, 50).variant(5, 0).results([code, code])


CALLS = {
    (ACTIVATION, 0): activate,
    (REM_UNKNOWN, 6): query_interface,
    (REM_UNKNOWN, 4): lambda data, out: out.longs(1, 0, 0),
    (REM_UNKNOWN, 5): lambda data, out: out.longs(0),
    (SERVER, 3): lambda data, out: count_group(1, out).longs(1, 1000, POINTER).interface().longs(0),
    (SERVER, 6): lambda data, out: out.longs(POINTER, *[0] * 6).put("HIIHHHHI", 1, 0, 0, 1, 0, 0, 0, POINTER).text("Simulator").longs(0),
    (SERVER, 7): lambda data, out: count_group(-1, out).longs(0),
    (STATE, 3): lambda data, out: out.longs(1000, 1, POINTER).text("group").longs(0, 0, 0, 1, 1, 0),
    (ITEMS, 3): add_items,
    (ITEMS, 5): lambda data, out: out.results([0] * unpack_from("<I", data)[0]),
    (SYNC_IO, 3): read,
    (SYNC_IO, 4): write,
    (BROWSE, 5): browse,
    (ENUM, 3): next_names,
    (PROPERTIES, 4): limits,
}


def dispatch(interface, opnum, ipid, stub):
    if interface == RESOLVER:
        return bytes(4) if opnum == 1 else pack("<QII", 1, 0, 0)
    reply = CALLS[interface, opnum](stub[32:], Ndr(bytes(8)))
    return reply and bytes(reply)


server = Server(int(sys.argv[1]), dispatch)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.server_address[1], flush=True)
sys.stdin.read()
