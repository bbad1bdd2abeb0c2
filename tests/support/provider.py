"""oidc-provider-mock on loopback, for made-up people. A test can see what it is sent, and spoil what it answers."""

import json
from threading import Thread

import flask
import httpx
import oidc_provider_mock
from jinja2 import ChoiceLoader, DictLoader
from joserfc import jws, jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import make_server

CLIENT, SECRET = "made-up-desk", "made-up-client-secret"
# Its own frame would load a stylesheet from the internet.
_FRAME = "<!doctype html><html lang=en><title>Provider</title><main>{% block content %}{% endblock %}</main></html>"


class Provider:
    def __init__(self):
        app = oidc_provider_mock.app(require_nonce=True)
        # Without its debugger.
        app.debug, app.wsgi_app = False, app.wsgi_app.app
        app.jinja_env.loader = ChoiceLoader([DictLoader({"_base.html": _FRAME}), app.jinja_env.loader])
        app.after_request(self._answering)
        self._server = make_server("127.0.0.1", 0, app, threaded=True)
        # To a browser, localhost is another site than the desk's 127.0.0.1.
        self.url = f"http://localhost:{self._server.server_port}"
        self.settings = {
            "oidc_issuer": self.url,
            "oidc_client_id": CLIENT,
            "oidc_client_secret": SECRET,
            "oidc_handler_groups": "claims, storm team",
            "oidc_admin_groups": "managers",
            "oidc_regulator_groups": "inspectors",
        }
        # What to change in the ID token and in the discovery document, and what to sign with instead.
        self.claims, self.metadata, self.sign = {}, {}, None
        # A path, and the response that it gives instead.
        self.broken = {}
        self.authorizations, self.redemptions, self.tokens = [], [], []

    def __enter__(self):
        self._thread = Thread(target=self._server.serve_forever, args=(0.02,))
        self._thread.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        if self._thread.is_alive():
            self._server.shutdown()
            self._thread.join()
            self._server.server_close()

    def knows(self, subject, **claims):
        httpx.put(f"{self.url}/users/{subject}", json=claims, trust_env=False).raise_for_status()

    def authorize(self, url, subject):
        """Gives the address to which the browser is sent back."""
        assert url.startswith(self.url), url
        return httpx.post(url, data={"sub": subject}, trust_env=False).headers["location"]

    def _answering(self, response):
        request = flask.request
        if request.path in self.broken:
            return flask.make_response(self.broken[request.path])
        if request.path == "/.well-known/openid-configuration":
            return flask.jsonify(response.json | self.metadata)
        if request.path == "/oauth2/authorize" and request.method == "POST":
            self.authorizations.append(request.args.to_dict())
        if request.path == "/oauth2/token":
            self.redemptions.append({**request.form.to_dict(), "basic": request.authorization})
            if response.status_code == 200:
                self.tokens.append(response.json | {"id_token": self._spoiled(response.json["id_token"])})
                return flask.jsonify(self.tokens[-1])
        return response

    def _spoiled(self, id_token):
        if not (self.claims or self.sign):
            return id_token
        parts = jws.extract_compact(id_token.encode())
        claims = {name: value for name, value in (json.loads(parts.payload) | self.claims).items() if value is not None}
        if self.sign:
            return self.sign(parts.protected, claims)
        key = RSAKey.import_key(flask.g.oidc_provider_mock_storage.jwk.as_dict(is_private=True))
        return jwt.encode(parts.protected, claims, key)
