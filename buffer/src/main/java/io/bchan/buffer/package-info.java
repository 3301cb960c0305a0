/** The channels that use no lock, and the bounded buffer that the ring refines. */
@NullMarked
package io.bchan.buffer;

import org.jspecify.annotations.NullMarked;
