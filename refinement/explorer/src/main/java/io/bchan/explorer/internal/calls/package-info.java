/** The calls that a scenario's threads make, and the events by which they tell the judges. */
@NullMarked
package io.bchan.explorer.internal.calls;

import org.jspecify.annotations.NullMarked;
