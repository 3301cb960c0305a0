/** Learns what a queue or a lock can do, and makes up scenarios for it. */
@NullMarked
package io.bchan.explorer.internal.survey;

import org.jspecify.annotations.NullMarked;
