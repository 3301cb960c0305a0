/**
 * What runs inside a forked JVM: the JMH benchmarks, and the adapters that give every subject the
 * same loop. A fork measures one subject, so the calls through an adapter are inlined.
 */
@NullMarked
package io.bchan.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
