import pytest

from application.access.sign_on import NoRole, role_of
from infra.settings import Settings


def test_a_refusal_names_the_groups_and_no_person():
    claims = {"sub": "jo@example.org", "name": "Jo Smit", "groups": ["Claims", "jo@example.org"]}
    with pytest.raises(NoRole) as refusal:
        role_of(claims, Settings(oidc_handler_groups="claims"))
    assert str(refusal.value) == "none of the 2 groups in the ID token has a role; among them are ['Claims']"
