/** The channels that a bakery lock guards, starting at {@link GuardedChannel}. Not API. */
@NullMarked
package io.bchan.bakery.internal.guarded;

import org.jspecify.annotations.NullMarked;
