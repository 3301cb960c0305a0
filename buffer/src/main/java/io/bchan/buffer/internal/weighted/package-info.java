/** The channel that is bounded in weight, starting at {@link WeightedChannel}. */
@NullMarked
package io.bchan.buffer.internal.weighted;

import org.jspecify.annotations.NullMarked;
