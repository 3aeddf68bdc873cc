"""A browser without a browser: signs in, reads a page's text, links and forms, and posts them."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from fastapi.testclient import TestClient

from api.http import create_app
from api.service.access.tokens import digest_of

HEADER = "invoice,concept,month,agent,amount\n"
LATE_INVOICE = HEADER + "X-1,power,2011-05,GC-150,140524.52\n"


@dataclass
class Link:
    href: str
    classes: list[str]
    text: str = ""


@dataclass
class Form:
    action: str
    fields: dict[str, list[str]] = field(default_factory=dict)


@dataclass
class Select:
    name: str
    question: str
    options: list[list[str]] = field(default_factory=list)
    """Each one's value and words."""


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.status, self.url = response.status_code, response.url
        self.tags, self.links, self.forms, self._words, self._link = set(), [], [], [], None
        self.selects, self.inputs, self._option = [], {}, None
        self.feed(response.text)
        self.text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        given = dict(attributes)
        if tag == "a":
            self._link = Link(given["href"], given.get("class", "").split())
            self.links.append(self._link)
        elif tag == "form":
            self.forms.append(Form(given["action"]))
        elif tag == "input" and given.get("type") == "hidden":
            self.forms[-1].fields.setdefault(given["name"], []).append(given["value"])
        elif tag == "input":
            self.inputs[given.get("name")] = given
        elif tag == "label":
            self._label_at = len(self._words)
        elif tag == "select":
            self.selects.append(
                Select(given["name"], " ".join("".join(self._words[self._label_at :]).split()))
            )
        elif tag == "option" and "label" not in given:
            self._option = [given["value"], ""]
            self.selects[-1].options.append(self._option)

    def handle_endtag(self, tag):
        self._link = None if tag == "a" else self._link
        self._option = None

    def handle_data(self, data):
        if self._option:
            self._option[1] += data
        self._words.append(data)
        if self._link:
            self._link.text += data

    @property
    def numbers(self):
        return [link for link in self.links if "number" in link.classes]

    def form(self, action):
        return next(form.fields for form in reversed(self.forms) if form.action == action)


class Reader(TestClient):
    """Each has an application of its own, as each worker of a server has."""

    def __init__(self, peaje, token=None):
        super().__init__(create_app(peaje), headers={"Accept-Language": "en"})
        if token:
            self.post("/sign-in", data={"token": token}, follow_redirects=False)

    def page(self, address):
        return Page(self.get(address))

    @property
    def csrf(self):
        return self.page("/statement").form("/sign-out")["csrf"][0]

    def submit(self, action, files=None, **fields):
        return Page(self.post(action, data={"csrf": self.csrf, **fields}, files=files))

    def upload(self, content, name="late.csv", **fields):
        return self.submit("/upload", [("files", (name, content.encode()))], **fields)

    def confirm(self, preview, action):
        return Page(self.post(action, data=preview.form(action)))


def as_operator(peaje):
    peaje.tokens.admit_operator(digest_of("the operator's link"))
    return Reader(peaje, "the operator's link")


def signed_in(peaje, role, agent=None):
    return Reader(peaje, peaje.tokens.create(f"{role}-{len(peaje.tokens.list())}", role, agent))
