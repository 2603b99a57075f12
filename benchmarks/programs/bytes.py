"""bytes.py serve: answers GET /N with N bytes, on port 8000.
bytes.py fetch N: gets them from the host "server", at the moment that the first such client has chosen.
"""
import os, socket, sys, threading, time


def answer(client):
    with client:
        size = int(client.recv(4096).split()[1][1:])
        client.sendall(b"HTTP/1.0 200 OK\r\nContent-Length: %d\r\n\r\n" % size + bytes(size))


if sys.argv[1] == "serve":
    if os.path.lexists("start"):
        os.remove("start")
    listener = socket.create_server(("", 8000), backlog=1024)
    while True:
        threading.Thread(target=answer, args=[listener.accept()[0]]).start()

try:
    os.symlink(str(time.time() + 3), "start")
except FileExistsError:
    pass
address = (socket.gethostbyname("server"), 8000)
time.sleep(float(os.readlink("start")) - time.time())
with socket.socket() as server:
    server.connect(address)
    server.sendall(b"GET /%s HTTP/1.0\r\n\r\n" % sys.argv[2].encode())
    while server.recv(1 << 20):
        pass
