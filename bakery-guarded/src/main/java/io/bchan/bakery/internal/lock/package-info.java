/** The bakery lock, starting at {@link Bakery}. Not API; it changes without notice. */
@NullMarked
package io.bchan.bakery.internal.lock;

import org.jspecify.annotations.NullMarked;
