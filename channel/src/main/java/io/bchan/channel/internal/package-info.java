/** What all channels share: waiting and the queue view. Not API; it changes without notice. */
@NullMarked
package io.bchan.channel.internal;

import org.jspecify.annotations.NullMarked;
