/**
 * Ready-made specs for the model checker.
 *
 * <p>Use {@link io.bchan.specs.BChanSpec} to check that a design of your own behaves like a bounded
 * channel. The {@link io.bchan.specs.Catalog} has the specs of bchan's own algorithms, and of those
 * in chapters 7 and 8 of Leslie Lamport's TLA+ Hyperbook.
 */
@NullMarked
package io.bchan.specs;

import org.jspecify.annotations.NullMarked;
