/**
 * The channel that weighs its messages and can drop the oldest, starting at {@link LinkedChannel}.
 */
@NullMarked
package io.bchan.buffer.internal.linked;

import org.jspecify.annotations.NullMarked;
