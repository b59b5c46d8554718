# The figures of docs/finite.md.
