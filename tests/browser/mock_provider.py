"""An OpenID Connect provider on loopback, which signs in whoever types an address."""

import json
import secrets
import threading
import time
import uuid
from contextlib import contextmanager
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import RSAKey

CLIENT_ID = "geocore"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url, base = urlsplit(self.path), self.server.url
        query = dict(parse_qsl(url.query))
        if url.path == "/.well-known/openid-configuration":
            endpoints = {"authorization_endpoint": "form", "token_endpoint": "token", "jwks_uri": "keys"}
            self.answer(json.dumps({"issuer": base} | {name: f"{base}/{path}" for name, path in endpoints.items()}))
        elif url.path == "/keys":
            self.answer(json.dumps({"keys": [self.server.key.as_dict(private=False)]}))
        elif "email" in query:
            self.server.codes[query["state"]] = query
            self.send_response(302)
            self.send_header(
                "Location", f"{query['redirect_uri']}?{urlencode(dict.fromkeys(['code', 'state'], query['state']))}"
            )
            self.end_headers()
        else:
            kept = "".join(
                f'<input type="hidden" name="{name}" value="{escape(text)}">' for name, text in query.items()
            )
            self.answer(f'<form>{kept}<input name="email" aria-label="Address"></form>', "text/html")

    def do_POST(self):
        code = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))["code"]
        asked, now = self.server.codes.pop(code), int(time.time())
        claims = {"iss": self.server.url, "aud": CLIENT_ID, "exp": now + 600, "nonce": asked["nonce"]}
        claims |= {"sub": asked["email"].partition("@")[0], "email": asked["email"], "email_verified": True}
        claims |= {"iat": now - self.server.age_s, "groups": []}
        id_bytes, access_bytes = self.server.token_bytes
        while len(token := jwt.encode({"alg": "RS256", "kid": "one"}, claims, self.server.key)) < id_bytes:
            claims["groups"].append(str(uuid.uuid4()))
        access = secrets.token_urlsafe(access_bytes)[:access_bytes]
        self.answer(json.dumps({"access_token": access, "token_type": "Bearer", "id_token": token}))

    def answer(self, text, kind="application/json"):
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *arguments):
        pass


@contextmanager
def mock_provider():
    """A test may set the sizes of its two tokens, and how long ago they were issued."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.url, server.codes = f"http://127.0.0.1:{server.server_port}", {}
        server.key = RSAKey.generate_key(2048, {"kid": "one"})
        threading.Thread(target=server.serve_forever, daemon=True).start()
        server.metadata_url = f"{server.url}/.well-known/openid-configuration"
        server.token_bytes, server.age_s = (0, 10), 0
        yield server
        server.shutdown()
