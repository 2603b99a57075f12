"""An API that answers every GET with 200 KB."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

BODY = bytes(200_000)


class Feed(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Length", str(len(BODY)))
        self.end_headers()
        self.wfile.write(BODY)


ThreadingHTTPServer(("", 8000), Feed).serve_forever()
