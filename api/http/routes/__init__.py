"""Every route, in the order that the API's description lists them. A function's name is its operation id."""

from api.http.routes import caller, cycle, evidence, figures, layouts, log, reviews, writing, years

ROUTERS = (
    caller.anyone,
    caller.router,
    writing.recording,
    writing.closing,
    cycle.closing,
    reviews.reading,
    reviews.reviewing,
    reviews.answering,
    reviews.statements,
    reviews.querying,
    layouts.reading,
    layouts.recording,
    figures.router,
    years.router,
    cycle.reading,
    years.statements,
    log.router,
    evidence.router,
)
