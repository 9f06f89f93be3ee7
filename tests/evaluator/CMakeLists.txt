# `make test-sanitized` builds this suite by itself.
quatrot_suite(evaluator COST 20 SOURCES evaluation.cpp LINK quatrot_cosim)
