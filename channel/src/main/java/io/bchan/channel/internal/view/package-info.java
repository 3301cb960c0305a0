/** Any channel as a blocking queue, starting at {@link QueueView}. */
@NullMarked
package io.bchan.channel.internal.view;

import org.jspecify.annotations.NullMarked;
