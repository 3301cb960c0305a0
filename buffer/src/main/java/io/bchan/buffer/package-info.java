/** The channel for one sender and one receiver, and the bounded buffer that it refines. */
@NullMarked
package io.bchan.buffer;

import org.jspecify.annotations.NullMarked;
