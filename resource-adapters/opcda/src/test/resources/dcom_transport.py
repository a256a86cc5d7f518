"""The server side of DCE/RPC on loopback. Like a hardened Windows, it takes only NTLMv2 with sealed calls."""
import os
import socketserver
from struct import pack, unpack_from

from Cryptodome.Cipher import ARC4
from impacket import ntlm

REQUEST, RESPONSE, FAULT, BIND, ALTER, AUTH3 = 0, 2, 3, 11, 14, 16
PRIVACY, ACCESS_DENIED, PASSWORD = 6, 5, "secret"


def header(kind, flags, call, length, token_length):
    return pack("<BBBBIHHI", 5, 0, kind, flags, 0x10, 16 + length, token_length, call)


class Connection(socketserver.StreamRequestHandler):
    def handle(self):
        self.contexts, self.signed_in, self.received, self.sent, stub = {}, False, 0, 0, b""
        while len(head := self.rfile.read(16)) == 16:
            length, token_length, call = unpack_from("<HHI", head, 8)
            pdu = head + self.rfile.read(length - 16)
            token = pdu[length - token_length:]
            if token_length:
                self.trailer = pdu[-token_length - 8:-token_length]
            if pdu[2] in (BIND, ALTER):
                self.bind(pdu, call, token)
            elif pdu[2] == AUTH3:
                self.sign_in(token)
            elif (plain := self.unseal(pdu, token)) is None:
                self.wfile.write(header(FAULT, 3, call, 16, 0) + pack("<IIII", 0, 0, ACCESS_DENIED, 0))
            elif pdu[3] & 2:
                context, opnum = unpack_from("<HH", pdu, 20)
                reply = self.server.dispatch(self.contexts[context], opnum, pdu[24:40], stub + plain)
                if reply is None:
                    return
                self.respond(call, context, reply)
                stub = b""
            else:
                stub += plain

    def bind(self, pdu, call, token):
        self.contexts[unpack_from("<H", pdu, 28)[0]] = unpack_from("<I", pdu, 32)[0]
        body = pack("<HHIH4s2xII", 4280, 4280, 1, 4, b"135", 1, 0) + pdu[52:72]
        if pdu[2] == BIND:
            self.challenge = os.urandom(8)
            self.flags = unpack_from("<I", token, 12)[0] & ~2 | ntlm.NTLMSSP_NEGOTIATE_TARGET_INFO
            name = "SIM".encode("utf-16le")
            info = pack("<HH", 1, 6) + name + bytes(4)
            token = pack("<8sIHHII8s8xHHI", b"NTLMSSP", 2, 6, 6, 48, self.flags, self.challenge, 14, 14, 54) + name + info
        if token:
            body += self.trailer[:2] + bytes(2) + self.trailer[4:] + token
        self.wfile.write(header(pdu[2] + 1, 3, call, len(body), len(token)) + body)

    def sign_in(self, token):
        def field(at):
            length, _, offset = unpack_from("<HHI", token, at)
            return token[offset:offset + length]

        response = field(20)
        key = ntlm.NTOWFv2(field(36).decode("utf-16le"), PASSWORD, field(28).decode("utf-16le"))
        self.signed_in = ntlm.hmac_md5(key, self.challenge + response[16:]) == response[:16]
        session = ARC4.new(ntlm.hmac_md5(key, response[:16])).decrypt(field(52))
        self.sign = {side: ntlm.SIGNKEY(self.flags, session, side) for side in ("Client", "Server")}
        self.seal = {side: ARC4.new(ntlm.SEALKEY(self.flags, session, side)).encrypt for side in self.sign}

    def unseal(self, pdu, token):
        if not (self.signed_in and token and self.trailer[1] == PRIVACY):
            return None
        start = 40 if pdu[3] & 0x80 else 24
        plain = self.seal["Client"](pdu[start:-24])
        signed = pdu[:start] + plain + self.trailer
        expected = ntlm.MAC(self.flags, self.seal["Client"], self.sign["Client"], self.received, signed)
        self.received += 1
        return plain[:len(plain) - self.trailer[2]] if expected.getData() == token else None

    def respond(self, call, context, stub):
        for at in range(0, len(stub), 4000):
            part = stub[at:at + 4000]
            padding = -len(part) % 4
            part += bytes(padding)
            trailer = self.trailer[:2] + bytes([padding, 0]) + self.trailer[4:]
            flags = (at == 0) | (at + 4000 >= len(stub)) << 1
            head = header(RESPONSE, flags, call, len(part) + 32, 16) + pack("<IHH", len(stub) - at, context, 0)
            sealed = self.seal["Server"](part)
            mac = ntlm.MAC(self.flags, self.seal["Server"], self.sign["Server"], self.sent, head + part + trailer)
            self.sent += 1
            self.wfile.write(head + sealed + trailer + mac.getData())


class Server(socketserver.ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True

    def __init__(self, port, dispatch):
        super().__init__(("127.0.0.1", port), Connection)
        self.dispatch = dispatch
