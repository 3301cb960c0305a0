package io.bchan.benchmarks.race;

/** What a callback has received in one slice. The padding prevents false sharing. */
@SuppressWarnings("MultiVariableDeclaration")
class Counter {
  long p0, p1, p2, p3, p4, p5, p6, p7;
  long count;
  long sum;
  long q0, q1, q2, q3, q4, q5, q6, q7;

  final void add(long value) {
    count++;
    sum += value;
  }

  final void reset() {
    count = 0;
    sum = 0;
  }
}
