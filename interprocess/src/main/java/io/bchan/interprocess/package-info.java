/** A channel and a lock between processes, which survive the death of any of them. */
@NullMarked
package io.bchan.interprocess;

import org.jspecify.annotations.NullMarked;
