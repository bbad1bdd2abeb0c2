"""Single sign-on over HTTP, without a browser."""

from tests.desk.client import Page


def way_back(client, provider, subject, **query):
    return provider.authorize(client.get("/desk/login/sign-on", params=query).headers["location"], subject)


def sign_on(desk, provider, subject, **claims):
    """The page on which a new browser ends. Unless told otherwise, they are a handler."""
    provider.knows(subject, **{"groups": ["claims"], "preferred_username": subject} | claims)
    client = desk.client()
    return Page.open(client, way_back(client, provider, subject))


def is_in(client):
    return client.get("/desk/account").status_code == 200
