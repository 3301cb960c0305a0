/** What the ring buffer and the lock-free channel share. Nothing here or below is API. */
@NullMarked
package io.bchan.buffer.internal;

import org.jspecify.annotations.NullMarked;
