"""Test services: HTTP on 8000, HTTPS on 8443 if cert.pem is there, UDP echo on 8000, and DNS if asked.

A POST is answered with its own body. The name server gives 10.1.0.2 for every name.
"""

import http.server
import os
import socket
import ssl
import sys
import threading

address = sys.argv[1]


class Files(http.server.SimpleHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


class Server(http.server.ThreadingHTTPServer):
    def server_bind(self):
        # The base class would look its own name up.
        self.socket.bind(self.server_address)


def serve_udp(port, answer):
    server = socket.socket(type=socket.SOCK_DGRAM)
    server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
    server.bind((address, port))

    def serve():
        while True:
            request, client = server.recvfrom(65535)
            server.sendto(answer(request), client)

    threading.Thread(target=serve).start()


def resolve(query):
    question = query[12 : query.index(0, 12) + 5]
    wants_ipv4 = question[-4:-2] == b"\0\1"
    record = b"\xc0\x0c\0\1\0\1\0\0\0\1\0\4" + socket.inet_aton("10.1.0.2")
    return query[:2] + b"\x81\x80\0\1\0" + bytes([wants_ipv4]) + bytes(4) + question + record * wants_ipv4


if "dns" in sys.argv:
    serve_udp(53, resolve)
else:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    if os.path.exists("cert.pem"):
        context.load_cert_chain("cert.pem", "key.pem")
    plain = Server((address, 8000), Files)
    secure = Server((address, 8443), Files)
    secure.socket = context.wrap_socket(secure.socket, server_side=True)
    serve_udp(8000, lambda request: request)
    for each in (plain, secure):
        threading.Thread(target=each.serve_forever).start()
print("serving", file=sys.stderr, flush=True)
for thread in threading.enumerate()[1:]:
    thread.join()
