"""The benchmarks: `make bench` and `make scaling`. The method is in docs/performance.md."""
