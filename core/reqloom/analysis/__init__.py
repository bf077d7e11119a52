"""From text to trees: one module a stage, run in order by `pipeline`."""
