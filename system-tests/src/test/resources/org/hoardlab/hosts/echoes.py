"""echoes.py HOST COUNT BYTES: sends datagrams to port 8000, 1 ms apart, and prints how many come back whole."""

import socket
import sys
import time

client = socket.socket(type=socket.SOCK_DGRAM)
client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
datagram = b"x" * int(sys.argv[3])
count = int(sys.argv[2])
answered = 0


def receive(timeout):
    global answered
    client.settimeout(timeout)
    try:
        while answered < count:
            answered += client.recv(65535) == datagram
    except OSError:
        pass


server = (socket.gethostbyname(sys.argv[1]), 8000)
for _ in range(count):
    client.sendto(datagram, server)
    time.sleep(0.001)
    receive(0)
receive(3)
print(answered)
