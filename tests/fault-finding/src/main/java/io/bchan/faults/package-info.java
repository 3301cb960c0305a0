/** Planted faults, and a benchmark of how soon each of three tools finds them. */
@NullMarked
package io.bchan.faults;

import org.jspecify.annotations.NullMarked;
