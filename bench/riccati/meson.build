# The figures of docs/riccati.md.
