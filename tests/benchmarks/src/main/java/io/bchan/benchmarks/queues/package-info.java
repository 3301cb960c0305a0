/** The queues and locks that can be measured, and one way to call them all. */
@NullMarked
package io.bchan.benchmarks.queues;

import org.jspecify.annotations.NullMarked;
