# Shorthand for tasks.py, which needs no make.
PYTHON ?= python3
TASKS := demo test lint docs benchmark lock

.PHONY: $(TASKS) lowest
.NOTPARALLEL:

$(TASKS):
	@$(PYTHON) tasks.py $@

# The demo, the workbooks and the server's start, with each dependency at the lowest version allowed.
lowest:
	PYTHON=$(PYTHON) .ci/lowest
