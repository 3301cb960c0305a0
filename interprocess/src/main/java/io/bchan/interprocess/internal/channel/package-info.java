/** The sender and the receiver of a mapped channel. */
@NullMarked
package io.bchan.interprocess.internal.channel;

import org.jspecify.annotations.NullMarked;
