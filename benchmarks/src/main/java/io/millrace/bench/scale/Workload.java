package io.millrace.bench.scale;

import java.util.function.IntFunction;

/** A row of the table: the same work at a small size and at a large one. */
record Workload(String name, int small, int large, IntFunction<Trial> trial) {}
