"""Requests drawn from the OpenAPI document, valid and not, meet no server error and fit the document."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, settings
from schemathesis.specs.openapi import checks

from api import Peaje
from api.http import create_app
from api.service.access.tokens import digest_of
from tests.http.clients import bearer

CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
SECRET = "synthetic"


@pytest.fixture
def described(demo_path):
    with Peaje.open(demo_path) as peaje:
        peaje.tokens.admit_operator(digest_of(SECRET))
        schema = schemathesis.openapi.from_asgi("/openapi.json", create_app(peaje))
        schema.config.phases.coverage.enabled = False
        yield schema


schema = schemathesis.pytest.from_fixture("described")


@schema.parametrize()
@settings(
    max_examples=10,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
def test_the_api_keeps_to_its_description(case):
    case.call_and_validate(headers=bearer(SECRET), checks=CHECKS)
