/**
 * What runs inside a forked JVM. A {@code Race} gives each contestant a {@code Lane}, and one
 * {@code Crew} of threads works in the lanes by turns, a short {@code Slice} at a time. A {@code
 * ColdStart} has a JVM to itself, and uses none of these.
 */
@NullMarked
package io.bchan.benchmarks.race;

import org.jspecify.annotations.NullMarked;
