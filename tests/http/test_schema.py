"""Requests drawn from the OpenAPI document, valid and not, meet no server error and fit the document."""

import os
import shutil

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.specs.openapi import checks

from api import Peaje
from api.http import create_app
from api.service.access.tokens import digest_of
from tests.http.clients import ROUTES, bearer

EXAMPLES = int(os.environ.get("PEAJE_TEST_EXAMPLES", 6))
SECRET = "synthetic"
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture(scope="module")
def schema(built_demo, tmp_path_factory):
    with Peaje.open(shutil.copy(built_demo, tmp_path_factory.mktemp("drawn"))) as peaje:
        peaje.tokens.admit_operator(digest_of(SECRET))
        yield schemathesis.openapi.from_asgi("/openapi.json", create_app(peaje))


@pytest.mark.parametrize("name", ROUTES)
def test_an_operation_keeps_to_its_description(schema, name):
    method, path = ROUTES[name]
    operation = schema[path][method]

    @given(operation.as_strategy() | operation.as_strategy(generation_mode=GenerationMode.NEGATIVE))
    @settings(
        max_examples=EXAMPLES,
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    def answers(case):
        case.call_and_validate(headers=bearer(SECRET), checks=CHECKS)

    answers()


def test_the_description_is_valid_openapi(schema):
    schema.validate()


def test_neither_a_body_nor_a_field_of_a_form_is_described_as_null(schema):
    closing = schema.raw_schema["paths"]["/v1/years/{year}/close"]["post"]["requestBody"]
    assert "$ref" in closing["content"]["application/json"]["schema"]
    fields = schema.raw_schema["components"]["schemas"]["ImportRequest"]["properties"]
    assert {field["type"] for field in fields.values()} == {"string", "boolean", "integer", "array"}
