"""Stands in front of the test broker: to be taken away, or to ask for TLS and a SASL PLAIN login or refuse a group,
which Tansu's memory store can't."""

import asyncio
import struct
from contextlib import suppress

_JOIN, _HANDSHAKE, _VERSIONS, _AUTHENTICATE = 11, 17, 18, 36
_REFUSED = 58


class Gateway:
    def __init__(self, port, broker_port, *, tls=None, login=None, join_error=None):
        self.port, self.broker_port, self.tls, self.login = port, broker_port, tls, login
        self.join_error = join_error
        self.writers = set()

    async def __aenter__(self):
        self.server = await asyncio.start_server(self._serve, "127.0.0.1", self.port, ssl=self.tls)
        return self

    async def __aexit__(self, *_):
        self.server.close()
        for writer in self.writers:
            writer.transport.abort()
        await asyncio.sleep(0)

    async def _serve(self, client, to_client):
        broker, to_broker = await asyncio.open_connection("127.0.0.1", self.broker_port)
        self.writers |= {to_client, to_broker}
        admitted = self.login is None
        with suppress(asyncio.IncompleteReadError, OSError):
            while True:
                request = await _frame(client)
                kind, version = struct.unpack_from(">hh", request)
                if kind == _HANDSHAKE:
                    answer = request[4:8] + struct.pack(">hih", 0, 1, 5) + b"PLAIN"
                elif kind == _AUTHENTICATE:
                    admitted = request.endswith("\0{}\0{}".format(*self.login).encode())
                    answer = request[4:8] + struct.pack(">hhi", 0 if admitted else _REFUSED, -1, 0) + bytes(8 * version)
                elif kind == _JOIN and self.join_error:
                    answer = (
                        request[4:8] + bytes(4 * (version >= 2)) + struct.pack(">hi", self.join_error, -1) + bytes(10)
                    )
                elif admitted or kind == _VERSIONS:
                    to_broker.write(struct.pack(">i", len(request)) + request)
                    answer = await _frame(broker)
                else:
                    break
                to_client.write(struct.pack(">i", len(answer)) + answer)
        to_client.close()
        to_broker.close()


async def _frame(reader):
    return await reader.readexactly(int.from_bytes(await reader.readexactly(4)))
