/** What every bounded channel promises, starting at {@link io.bchan.channel.Channel}. */
@NullMarked
package io.bchan.channel;

import org.jspecify.annotations.NullMarked;
