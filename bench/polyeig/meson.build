# The figures of docs/polyeig.md.
