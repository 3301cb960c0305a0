/** The JMH benchmarks. They count bytes, which needs no pairing, so each fork has one subject. */
@NullMarked
package io.bchan.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
