/** The check, when assertions are on, that a side for one thread is not used by two at once. */
@NullMarked
package io.bchan.buffer.internal.misuse;

import org.jspecify.annotations.NullMarked;
